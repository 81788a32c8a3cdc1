#include "formats/compression/deflate64.h"

#include <algorithm>
#include <array>
#include <utility>

#include "formats/base/error.h"
#include "formats/compression/prefix_code.h"

namespace windlass::formats {
namespace {

/// Deflate64 is RFC 1951 with two changes: the length code 285 takes 16 extra bits, and the
/// distance codes 30 and 31 reach back 64 KB.
class Inflater {
 public:
  Inflater(Bytes packed, std::size_t size) : bits_(packed), size_(size) {}

  std::vector<std::uint8_t> run() {
    for (bool is_last = false; !is_last;) {
      is_last = bits_.bit() != 0;
      switch (bits_.low_first(2)) {
        case 0: read_stored_block(); break;
        case 1: read_fixed_block(); break;
        case 2: read_dynamic_block(); break;
        default: fail("a block is of no known type");
      }
    }
    if (out_.size() != size_) {
      fail("a file is shorter than its stated size");
    }
    return std::move(out_);
  }

 private:
  void put(std::uint32_t byte) {
    if (out_.size() == size_) {
      fail("a file is longer than its stated size");
    }
    out_.push_back(static_cast<std::uint8_t>(byte));
  }

  void read_stored_block() {
    bits_.skip_to_byte();
    const std::uint32_t count = bits_.low_first(16);
    if ((bits_.low_first(16) ^ count) != 0xFFFF) {
      fail("the length of a block is damaged");
    }
    for (std::uint32_t i = 0; i < count; ++i) {
      put(bits_.low_first(8));
    }
  }

  void read_fixed_block() {
    static const PrefixCode literals = [] {
      std::vector<std::uint8_t> lengths(288, 8);
      std::fill(&lengths[144], &lengths[256], 9);
      std::fill(&lengths[256], &lengths[280], 7);
      return PrefixCode(lengths);
    }();
    static const PrefixCode distances(std::vector<std::uint8_t>(32, 5));
    read_symbols(literals, distances);
  }

  void read_dynamic_block() {
    constexpr std::array order{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};
    const std::size_t literal_count = bits_.low_first(5) + 257;
    const std::size_t distance_count = bits_.low_first(5) + 1;
    std::array<std::uint8_t, order.size()> header{};
    for (std::uint32_t i = 0, count = bits_.low_first(4) + 4; i < count; ++i) {
      header[order[i]] = static_cast<std::uint8_t>(bits_.low_first(3));
    }
    const PrefixCode code(header);
    std::vector<std::uint8_t> lengths;
    while (lengths.size() < literal_count + distance_count) {
      const std::uint32_t symbol = code.read(bits_);
      if (symbol < 16) {
        lengths.push_back(static_cast<std::uint8_t>(symbol));
      } else if (symbol == 16) {
        const std::uint8_t last = lengths.empty() ? 0 : lengths.back();
        lengths.insert(lengths.end(), 3 + bits_.low_first(2), last);
      } else {
        lengths.insert(lengths.end(),
                       symbol == 17 ? 3 + bits_.low_first(3) : 11 + bits_.low_first(7), 0);
      }
    }
    const Bytes all = lengths;
    read_symbols(PrefixCode(all.first(literal_count)),
                 PrefixCode(all.subspan(literal_count, distance_count)));
  }

  /// Lengths and distances are coded like floating-point numbers: the symbol holds the exponent and
  /// `precision` bits of the mantissa, and the other bits follow it.
  std::uint32_t read_scaled(std::uint32_t symbol, int precision) {
    const int extra = static_cast<int>(symbol >> precision) - 1;
    const std::uint32_t lead = 1U << precision;
    return extra <= 0 ? symbol : ((lead | (symbol & (lead - 1))) << extra) + bits_.low_first(extra);
  }

  void read_symbols(const PrefixCode& literals, const PrefixCode& distances) {
    constexpr std::uint32_t end_of_block = 256, longest = 285;
    for (std::uint32_t symbol = 0; (symbol = literals.read(bits_)) != end_of_block;) {
      if (symbol < end_of_block) {
        put(symbol);
        continue;
      }
      const std::uint32_t length =
          3 + (symbol == longest ? bits_.low_first(16) : read_scaled(symbol - 257, 2));
      const std::uint32_t distance = 1 + read_scaled(distances.read(bits_), 1);
      if (symbol > longest || distance > out_.size()) {
        fail("a block copies from before the file's start");
      }
      for (std::uint32_t i = 0; i < length; ++i) {
        put(out_[out_.size() - distance]);
      }
    }
  }

  BitReader bits_;
  std::size_t size_;
  std::vector<std::uint8_t> out_;
};

}  // namespace

std::vector<std::uint8_t> inflate64(Bytes packed, std::size_t size) {
  return Inflater(packed, size).run();
}

}  // namespace windlass::formats
