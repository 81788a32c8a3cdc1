#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "formats/base/blob.h"

namespace windlass::formats {

/// Takes bits from each byte's low end, as Deflate and xdelta's DJW coder store them. Throws Error
/// at the end of the bytes.
class BitReader {
 public:
  explicit BitReader(Bytes bytes) : bytes_(bytes) {}

  std::uint32_t bit() {
    if (position_ >> 3 >= bytes_.size()) {
      fail_at_end();
    }
    const std::uint32_t value = bytes_[position_ >> 3] >> (position_ & 7) & 1U;
    ++position_;
    return value;
  }
  /// A number whose lowest bit comes first.
  std::uint32_t low_first(int count);
  /// A number whose highest bit comes first.
  std::uint32_t high_first(int count);
  void skip_to_byte() { position_ = (position_ + 7) & ~std::uint64_t{7}; }

 private:
  [[noreturn]] static void fail_at_end();

  Bytes bytes_;
  std::uint64_t position_ = 0;
};

/// A canonical Huffman code: shorter codes come first, and those of one length are in the order of
/// their symbols. So the lengths alone define it.
class PrefixCode {
 public:
  static constexpr int max_length = 20;

  /// A length of 0 leaves a symbol out. None may be above `max_length`.
  explicit PrefixCode(std::span<const std::uint8_t> lengths);

  /// Throws Error on bits that are no symbol's code.
  std::uint32_t read(BitReader& bits) const;

 private:
  std::array<std::uint32_t, max_length + 1> count_of_length_{};
  std::vector<std::uint16_t> symbols_;
};

}  // namespace windlass::formats
