#pragma once

#include <string_view>
#include <vector>

#include "vm/core/script_backend.h"
#include "vm/gvm/file.h"

namespace windlass::vm::gvm {

std::vector<std::uint8_t> assemble_program(std::string_view file_name, std::string_view text);
/// Positions are offsets in the file.
std::vector<ListingLine> list_program(const File& file);

}  // namespace windlass::vm::gvm
