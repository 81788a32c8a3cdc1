#pragma once

#include <string_view>
#include <vector>

#include "vm/core/script_backend.h"
#include "vm/hexvm/image.h"

namespace windlass::vm::hexvm {

std::vector<std::uint8_t> assemble_program(std::string_view file, std::string_view text);
/// Bytes that are no instruction are listed as data.
std::vector<ListingLine> list_program(const Image& image);

}  // namespace windlass::vm::hexvm
