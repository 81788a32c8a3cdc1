#pragma once

#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "formats/base/blob.h"

namespace windlass::vm::hexvm {

inline constexpr std::uint32_t begin_marker_size = 7;
inline constexpr std::uint32_t end_marker_size = 6;
inline constexpr std::uint8_t optimise_hint = 0x1F;

struct Function {
  std::uint32_t id = 0;
  bool optimise = false;
  /// The body, as offsets in the file.
  std::uint32_t start = 0;
  std::uint32_t end = 0;
};

/// A file, cut into its functions. Their bodies are decoded only as they run.
struct Image {
  std::vector<std::uint8_t> bytes;
  /// In the file's order.
  std::vector<Function> functions;
  std::map<std::uint32_t, std::size_t> index_of_id;

  /// Null if there is none.
  const Function* find(std::uint32_t id) const;
};

Image read_image(std::string_view file, Bytes bytes);

}  // namespace windlass::vm::hexvm
