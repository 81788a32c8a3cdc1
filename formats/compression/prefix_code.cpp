#include "formats/compression/prefix_code.h"

#include "formats/base/error.h"

namespace windlass::formats {

void BitReader::fail_at_end() { fail("the compressed data ends too early"); }

std::uint32_t BitReader::low_first(int count) {
  std::uint32_t value = 0;
  for (int i = 0; i < count; ++i) {
    value |= bit() << i;
  }
  return value;
}

std::uint32_t BitReader::high_first(int count) {
  std::uint32_t value = 0;
  for (int i = 0; i < count; ++i) {
    value = value << 1 | bit();
  }
  return value;
}

PrefixCode::PrefixCode(std::span<const std::uint8_t> lengths) {
  for (int length = 1; length <= max_length; ++length) {
    for (std::size_t symbol = 0; symbol < lengths.size(); ++symbol) {
      if (lengths[symbol] == length) {
        symbols_.push_back(static_cast<std::uint16_t>(symbol));
        ++count_of_length_[length];
      }
    }
  }
}

std::uint32_t PrefixCode::read(BitReader& bits) const {
  // `rank` is the code's place among those of its length that no shorter code begins.
  std::uint32_t rank = 0;
  std::size_t shorter = 0;
  for (int length = 1; length <= max_length; ++length) {
    rank = rank << 1 | bits.bit();
    if (rank < count_of_length_[length]) {
      return symbols_[shorter + rank];
    }
    rank -= count_of_length_[length];
    shorter += count_of_length_[length];
  }
  fail("the compressed data holds a code that stands for nothing");
}

}  // namespace windlass::formats
