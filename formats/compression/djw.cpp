#include "formats/compression/djw.h"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <utility>

#include "formats/base/error.h"
#include "formats/compression/prefix_code.h"

namespace windlass::formats {
namespace {

constexpr std::size_t byte_values = 256;

/// How the move-to-front list of lengths begins.
std::vector<std::uint8_t> first_length_order() {
  return {0, 4, 5, 6, 7, 8, 9, 10, 3, 11, 2, 12, 13, 1, 14, 15, 16, 17, 18, 19, 20};
}

PrefixCode read_small_code(BitReader& bits, std::size_t symbols, int width) {
  std::vector<std::uint8_t> lengths(symbols);
  for (std::uint8_t& length : lengths) {
    length = static_cast<std::uint8_t>(bits.high_first(width));
  }
  return PrefixCode(lengths);
}

class MoveToFrontReader {
 public:
  MoveToFrontReader(BitReader& bits, PrefixCode code, std::vector<std::uint8_t> order)
      : bits_(bits), code_(std::move(code)), order_(std::move(order)) {}

  std::uint8_t next() {
    if (repeats_ == 0) {
      const std::uint32_t symbol = code_.read(bits_);
      if (symbol < 2) {
        repeats_ = std::uint64_t{symbol + 1} << std::min(digit_++, 40);
      } else {
        std::rotate(order_.begin(), order_.begin() + symbol - 1, order_.begin() + symbol);
        repeats_ = 1;
        digit_ = 0;
      }
    }
    --repeats_;
    return order_[0];
  }

 private:
  BitReader& bits_;
  PrefixCode code_;
  std::vector<std::uint8_t> order_;
  std::uint64_t repeats_ = 0;
  int digit_ = 0;
};

std::vector<PrefixCode> read_byte_codes(BitReader& bits, std::size_t count) {
  const std::size_t symbols = bits.high_first(4) + 7;
  MoveToFrontReader reader(bits, read_small_code(bits, symbols, 4), first_length_order());
  std::vector<std::uint8_t> lengths(byte_values, 1);
  std::vector<PrefixCode> codes;
  codes.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    for (std::uint8_t& length : lengths) {
      length = length == 0 ? 0 : reader.next();
    }
    codes.emplace_back(lengths);
  }
  return codes;
}

/// The lengths of a Huffman code with at least two symbols, none longer than `limit`.
std::vector<std::uint8_t> code_lengths(std::vector<std::uint64_t> counts, int limit) {
  for (std::size_t i = 0; std::ssize(counts) - std::ranges::count(counts, 0U) < 2; ++i) {
    counts[i] = std::max<std::uint64_t>(counts[i], 1);
  }
  for (;;) {
    std::vector<std::uint8_t> lengths(counts.size());
    std::multimap<std::uint64_t, std::vector<std::size_t>> trees;
    for (std::size_t symbol = 0; symbol < counts.size(); ++symbol) {
      if (counts[symbol] > 0) {
        trees.emplace(counts[symbol], std::vector{symbol});
      }
    }
    while (trees.size() > 1) {
      auto joined = trees.extract(trees.begin());
      const auto other = trees.extract(trees.begin());
      joined.key() += other.key();
      joined.mapped().insert(joined.mapped().end(), other.mapped().begin(), other.mapped().end());
      for (const std::size_t symbol : joined.mapped()) {
        ++lengths[symbol];
      }
      trees.insert(std::move(joined));
    }
    if (std::ranges::max(lengths) <= limit) {
      return lengths;
    }
    // Evener counts give a flatter tree.
    for (std::uint64_t& count : counts) {
      count = (count + 1) / 2;
    }
  }
}

class BitWriter {
 public:
  std::vector<std::uint8_t> bytes;

  void put(std::uint32_t value, int count) {
    for (int i = count - 1; i >= 0; --i, ++position_) {
      if (position_ % 8 == 0) {
        bytes.push_back(0);
      }
      bytes.back() |= (value >> i & 1U) << position_ % 8;
    }
  }

  void put_coded(Bytes symbols, Bytes lengths) {
    std::vector<std::uint32_t> codes(lengths.size());
    std::uint32_t next = 0;
    for (int length = 1; length <= PrefixCode::max_length; ++length, next <<= 1) {
      for (std::size_t symbol = 0; symbol < lengths.size(); ++symbol) {
        codes[symbol] = lengths[symbol] == length ? next++ : codes[symbol];
      }
    }
    for (const std::uint8_t symbol : symbols) {
      put(codes[symbol], lengths[symbol]);
    }
  }

 private:
  std::uint64_t position_ = 0;
};

std::vector<std::uint64_t> count_symbols(Bytes symbols, std::size_t alphabet) {
  std::vector<std::uint64_t> counts(alphabet);
  for (const std::uint8_t symbol : symbols) {
    ++counts[symbol];
  }
  return counts;
}

std::vector<std::uint8_t> move_to_front_symbols(Bytes values, std::vector<std::uint8_t> order) {
  std::vector<std::uint8_t> symbols;
  for (std::size_t i = 0; i < values.size();) {
    std::size_t run = 0;
    for (; i < values.size() && values[i] == order[0]; ++i) {
      ++run;
    }
    for (; run > 0; run = (run - 1) / 2) {
      symbols.push_back((run - 1) % 2);
    }
    if (i < values.size()) {
      const auto found = std::ranges::find(order, values[i++]);
      symbols.push_back(static_cast<std::uint8_t>(found - order.begin() + 1));
      std::rotate(order.begin(), found, found + 1);
    }
  }
  return symbols;
}

}  // namespace

std::vector<std::uint8_t> decode_djw(Bytes packed, std::size_t size) {
  // Every byte takes at least a bit.
  if (size / 8 > packed.size()) {
    fail("the compressed data ends too early");
  }
  BitReader bits(packed);
  const std::size_t count = bits.high_first(3) + 1;
  const std::size_t sector = count > 1 ? (bits.high_first(5) + 1) * 5 : size + 1;
  const std::vector<PrefixCode> codes = read_byte_codes(bits, count);
  std::vector<std::uint8_t> choices((size + sector - 1) / sector);
  if (count > 1) {
    std::vector<std::uint8_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    MoveToFrontReader reader(bits, read_small_code(bits, count + 1, 3), std::move(order));
    std::ranges::generate(choices, [&] { return reader.next(); });
  }
  std::vector<std::uint8_t> data(size);
  for (std::size_t i = 0; i < size; ++i) {
    data[i] = static_cast<std::uint8_t>(codes[choices[i / sector]].read(bits));
  }
  return data;
}

std::vector<std::uint8_t> encode_djw(Bytes data) {
  constexpr std::size_t length_symbols = PrefixCode::max_length + 2;
  const auto lengths = code_lengths(count_symbols(data, byte_values), PrefixCode::max_length);
  const auto symbols = move_to_front_symbols(lengths, first_length_order());
  const auto header = code_lengths(count_symbols(symbols, length_symbols), 15);
  BitWriter out;
  out.put(0, 3);
  out.put(length_symbols - 7, 4);
  for (const std::uint8_t length : header) {
    out.put(length, 4);
  }
  out.put_coded(symbols, header);
  out.put_coded(data, lengths);
  return std::move(out.bytes);
}

}  // namespace windlass::formats
