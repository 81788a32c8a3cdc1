#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/base/blob.h"

namespace windlass::vm::gvm {

/// An index into a file's table of names.
using NameIndex = std::int32_t;

struct Handler {
  /// Offsets in the function's code.
  std::int32_t start = 0;
  std::int32_t end = 0;
  std::int32_t target = 0;
};

struct FileFunction {
  std::int32_t id = 0;
  std::int32_t index = 0;
  NameIndex debug_name = -1;
  std::vector<NameIndex> parameters;
  std::vector<NameIndex> locals;
  std::vector<Handler> handlers;
  std::vector<std::uint8_t> code;
  /// Where the code is in the file that was read.
  std::uint32_t code_offset = 0;
};

/// A `.gsc` file, field for field.
struct File {
  std::vector<std::u16string> names;
  NameIndex program_name = 0;
  std::vector<NameIndex> pool;
  /// The number of arguments of each native slot.
  std::vector<std::int32_t> natives;
  std::vector<FileFunction> functions;

  const std::u16string& name(NameIndex index) const {
    return names[static_cast<std::size_t>(index)];
  }
};

/// Checks every count and every name's index, but not the code.
File read_gsc(std::string_view file_name, Bytes bytes);
std::vector<std::uint8_t> write_gsc(const File& file);

// These take a field from the front of `rest`. Nothing if it is cut short.
std::optional<std::int32_t> take_i32(Bytes& rest);
std::optional<std::u16string> take_str(Bytes& rest);

void append_i32(std::vector<std::uint8_t>& bytes, std::int64_t number);
void append_str(std::vector<std::uint8_t>& bytes, std::u16string_view text);

}  // namespace windlass::vm::gvm
