#pragma once

#include <string_view>
#include <vector>

#include "vm/core/script_backend.h"

namespace windlass::vm::gbyc {

std::vector<std::uint8_t> assemble_program(std::string_view file, std::string_view text);
/// Bytes that are no instruction are listed as data.
std::vector<ListingLine> list_program(Bytes program);

}  // namespace windlass::vm::gbyc
