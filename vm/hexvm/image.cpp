#include "vm/hexvm/image.h"

#include <algorithm>
#include <optional>

#include "formats/base/error.h"
#include "vm/guest/big_endian.h"

namespace windlass::vm::hexvm {
namespace {

bool starts_with_begin_marker(Bytes bytes) {
  return bytes.size() >= begin_marker_size && bytes[0] == 0 && bytes[1] == 0 &&
         (bytes[2] == 0 || bytes[2] == optimise_hint);
}

std::optional<std::uint32_t> find_end_marker(Bytes bytes, const Function& function) {
  const std::uint64_t marker = std::uint64_t{1} << 32 | function.id;
  for (std::uint32_t at = function.start; at + end_marker_size <= bytes.size(); ++at) {
    const Bytes after = bytes.subspan(at + end_marker_size);
    if (read_big_endian(bytes.subspan(at, end_marker_size)) == marker &&
        (after.empty() || starts_with_begin_marker(after))) {
      return at;
    }
  }
  return std::nullopt;
}

}  // namespace

const Function* Image::find(std::uint32_t id) const {
  const auto found = index_of_id.find(id);
  return found == index_of_id.end() ? nullptr : &functions[found->second];
}

Image read_image(std::string_view file, Bytes bytes) {
  if (bytes.size() > INT32_MAX) {
    fail("{}: a HexVM program must be smaller than 2 GiB", file);
  }
  Image image{{bytes.begin(), bytes.end()}};
  for (std::uint32_t at = 0; at < bytes.size();) {
    if (!starts_with_begin_marker(bytes.subspan(at))) {
      fail("{}: offset {}: expected a function's begin marker", file, at);
    }
    Function function{static_cast<std::uint32_t>(read_big_endian(bytes.subspan(at + 3, 4))),
                      bytes[at + 2] == optimise_hint, at + begin_marker_size};
    const std::optional<std::uint32_t> end = find_end_marker(bytes, function);
    if (!end) {
      fail("{}: offset {}: function {} has no end marker", file, at, function.id);
    }
    if (!image.index_of_id.emplace(function.id, image.functions.size()).second) {
      fail("{}: offset {}: there is a function {} already", file, at, function.id);
    }
    function.end = *end;
    image.functions.push_back(function);
    at = *end + end_marker_size;
  }
  if (image.find(0) == nullptr) {
    fail("{}: there is no function 0 to start with", file);
  }
  return image;
}

}  // namespace windlass::vm::hexvm
