#pragma once

#include <cstdint>
#include <vector>

#include "formats/patch/patch.h"

namespace windlass::formats {

// The formats behind patch.h. Their errors give only the cause.

/// A few bytes of a patch can stand for gigabytes, so sizes are checked before anything is made.
class PatchTooLarge : public Error {
 public:
  PatchTooLarge() : Error("makes a far larger file than a game would be") {}
};

/// Reads a patch from front to back, and throws Error at its end.
class PatchCursor {
 public:
  explicit PatchCursor(Bytes bytes) : rest_(bytes) {}

  bool empty() const { return rest_.empty(); }
  Bytes rest() const { return rest_; }
  std::uint8_t byte() { return take(1)[0]; }
  Bytes take(std::uint64_t size) {
    if (size > rest_.size()) {
      fail("it ends in the middle of a part");
    }
    const Bytes taken = rest_.first(size);
    rest_ = rest_.subspan(size);
    return taken;
  }

 private:
  Bytes rest_;
};

/// Bytes of the target that the source has too.
struct Match {
  std::size_t target = 0, source = 0, size = 0;
};

/// In the order of the target, with no overlap.
std::vector<Match> find_matches(Bytes source, Bytes target);

std::vector<std::uint8_t> decode_vcdiff(Bytes source, Bytes patch, std::uint64_t max_size);
std::vector<std::uint8_t> encode_vcdiff(Bytes source, Bytes target, PatchCompression compression);
std::vector<std::uint8_t> decode_bps(Bytes source, Bytes patch, std::uint64_t max_size);
std::vector<std::uint8_t> encode_bps(Bytes source, Bytes target);

}  // namespace windlass::formats
