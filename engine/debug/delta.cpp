#include "engine/debug/delta.h"

#include <algorithm>
#include <bit>
#include <cstring>

// A delta is the size of the result and then runs, each of a length of new bytes, those bytes, and
// the length and the place of a piece to copy. Numbers take seven bits a byte.
namespace windlass::engine {
namespace {

constexpr std::size_t shortest_piece = 8;
constexpr std::size_t indexed_block = 32;

void put_number(std::vector<std::uint8_t>& out, std::size_t number) {
  for (; number >= 0x80; number >>= 7) {
    out.push_back(static_cast<std::uint8_t>(number | 0x80));
  }
  out.push_back(static_cast<std::uint8_t>(number));
}

std::size_t take_delta_number(Bytes& in) {
  std::size_t number = 0;
  for (int shift = 0;; shift += 7) {
    const std::uint8_t byte = in[0];
    in = in.subspan(1);
    number |= std::size_t{byte & 0x7FU} << shift;
    if (byte < 0x80) {
      return number;
    }
  }
}

std::size_t common_length(Bytes a, Bytes b) {
  constexpr std::size_t stride = 64;
  const std::size_t most = std::min(a.size(), b.size());
  std::size_t length = 0;
  while (length + stride <= most && std::memcmp(&a[length], &b[length], stride) == 0) {
    length += stride;
  }
  while (length < most && a[length] == b[length]) {
    ++length;
  }
  return length;
}

/// Finds where a block of bytes may be among the aligned blocks of a text.
class BlockIndex {
 public:
  explicit BlockIndex(Bytes text) : text_(text) {}

  std::size_t guess(Bytes block) {
    if (places_.empty()) {
      places_.resize(std::bit_ceil(text_.size() / indexed_block + 1));
      // Backwards, so that a run of equal blocks is found at its start.
      for (std::size_t count = text_.size() / indexed_block; count-- > 0;) {
        place_of(text_.subspan(count * indexed_block)) = static_cast<std::uint32_t>(count);
      }
    }
    return place_of(block) * indexed_block;
  }

 private:
  std::uint32_t& place_of(Bytes block) {
    std::uint64_t words[indexed_block / 8];
    std::memcpy(words, block.data(), indexed_block);
    std::uint64_t hash = 0;
    for (const std::uint64_t word : words) {
      hash = (std::rotl(hash, 29) ^ word) * 0x9E3779B97F4A7C15;
    }
    return places_[(hash >> 32) & (places_.size() - 1)];
  }

  Bytes text_;
  std::vector<std::uint32_t> places_;
};

}  // namespace

std::vector<std::uint8_t> make_delta(Bytes known, Bytes wanted) {
  std::vector<std::uint8_t> delta;
  put_number(delta, wanted.size());
  BlockIndex index(known);
  std::size_t done = 0;
  const auto put_run = [&](std::size_t at, std::size_t length, std::size_t place) {
    put_number(delta, at - done);
    const Bytes fresh = wanted.subspan(done, at - done);
    delta.insert(delta.end(), fresh.begin(), fresh.end());
    put_number(delta, length);
    put_number(delta, place);
    done = at + length;
  };
  // Most changes leave what follows them in place, so that is tried first.
  for (std::size_t at = 0, expected = 0; at < wanted.size();) {
    const Bytes rest = wanted.subspan(at);
    std::size_t place = std::min(expected, known.size());
    std::size_t length = common_length(known.subspan(place), rest);
    if (length < indexed_block && rest.size() >= indexed_block && at - done >= shortest_piece) {
      const std::size_t guess = index.guess(rest);
      if (const std::size_t found = common_length(known.subspan(guess), rest);
          found >= indexed_block) {
        place = guess;
        length = found;
      }
    }
    if (length >= shortest_piece) {
      put_run(at, length, place);
    } else {
      length = 1;
    }
    at += length;
    expected = place + length;
  }
  put_run(wanted.size(), 0, 0);
  delta.shrink_to_fit();
  return delta;
}

std::vector<std::uint8_t> apply_delta(Bytes known, Bytes delta) {
  std::vector<std::uint8_t> wanted;
  wanted.reserve(take_delta_number(delta));
  const auto append = [&](Bytes bytes) { wanted.insert(wanted.end(), bytes.begin(), bytes.end()); };
  while (!delta.empty()) {
    const std::size_t fresh = take_delta_number(delta);
    append(delta.first(fresh));
    delta = delta.subspan(fresh);
    const std::size_t length = take_delta_number(delta);
    append(known.subspan(take_delta_number(delta), length));
  }
  return wanted;
}

}  // namespace windlass::engine
