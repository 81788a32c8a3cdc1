#pragma once

#include <string>

#include "formats/base/blob.h"

// Paths are UTF-8 strings, which keeps <filesystem> out of headers. Failures throw Error.
namespace windlass {

/// Maps a file into memory.
Blob read_file(const std::string& path);

/// Writes to a temporary file beside `path` and renames it, so that a failure leaves the old file
/// whole. Creates the folders above it.
void write_file(const std::string& path, Bytes content);

}  // namespace windlass
