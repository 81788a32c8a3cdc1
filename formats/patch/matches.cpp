#include <algorithm>
#include <bit>
#include <cstring>

#include "formats/patch/codecs.h"

namespace windlass::formats {
namespace {

/// The source is indexed in blocks of this size, so any common stretch of twice that is found.
constexpr std::size_t match_block = 16;
/// A shorter match costs more to write than its bytes.
constexpr std::size_t least_match = 5;

class BlockIndex {
 public:
  explicit BlockIndex(Bytes source)
      : bits_(static_cast<int>(std::bit_width(source.size() / match_block)) + 1),
        places_(std::size_t{1} << bits_) {
    // Backwards, so that the first of equal blocks wins and a match can run through them all.
    for (std::size_t block = source.size() / match_block; block-- > 0;) {
      places_[slot(source.data() + block * match_block)] = static_cast<std::uint32_t>(block);
    }
  }

  /// Where these bytes may be in the source.
  std::size_t guess(const std::uint8_t* bytes) const { return places_[slot(bytes)] * match_block; }

 private:
  std::size_t slot(const std::uint8_t* bytes) const {
    std::uint64_t low = 0, high = 0;
    std::memcpy(&low, bytes, 8);
    std::memcpy(&high, bytes + 8, 8);
    return (low * 0x9E3779B97F4A7C15ULL + high) * 0xD6E8FEB86659FD93ULL >> (64 - bits_);
  }

  int bits_;
  std::vector<std::uint32_t> places_;
};

Match match_at(Bytes source, std::size_t from, Bytes target, std::size_t to) {
  const std::size_t most =
      from < source.size() ? std::min(source.size() - from, target.size() - to) : 0;
  std::size_t size = 0;
  while (size + 64 <= most && std::memcmp(&source[from + size], &target[to + size], 64) == 0) {
    size += 64;
  }
  while (size < most && source[from + size] == target[to + size]) {
    ++size;
  }
  return {to, from, size};
}

}  // namespace

std::vector<Match> find_matches(Bytes source, Bytes target) {
  const BlockIndex index(source);
  std::vector<Match> matches;
  Match last;
  for (std::size_t at = 0; at < target.size();) {
    // A data file is full of pointers that change when something before them grows. So the
    // likeliest match continues the last one, a few changed bytes further on.
    Match best = match_at(source, last.source + (at - last.target), target, at);
    if (best.size < 4 * match_block && at + match_block <= target.size()) {
      const Match other = match_at(source, index.guess(&target[at]), target, at);
      best = other.size >= best.size + match_block ? other : best;
    }
    if (best.size < least_match) {
      ++at;
      continue;
    }
    while (best.target > last.target + last.size && best.source > 0 &&
           source[best.source - 1] == target[best.target - 1]) {
      best = {best.target - 1, best.source - 1, best.size + 1};
    }
    last = matches.emplace_back(best);
    at = best.target + best.size;
  }
  return matches;
}

}  // namespace windlass::formats
