#pragma once

#include <string>
#include <system_error>

#include "formats/base/blob.h"

// The plain reading and writing below files.h and output_folder.h. Prefer those: a write here that
// fails leaves half a file.
namespace windlass {

/// Reads to the end, also of a pipe. Throws Error.
Blob read_stream(const std::string& path);

/// `mode` is as for `os::open_file`. With `durable` it waits for the disk.
std::error_code write_stream(const std::string& path, const char* mode, Bytes content,
                             bool durable);

/// A name for something temporary, which nobody can guess.
std::string unique_name();

}  // namespace windlass
