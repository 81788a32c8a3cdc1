#include "vm/gml/library/encodings.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>

namespace windlass::vm {
namespace {

using DigestBlock = std::array<std::uint32_t, 16>;

constexpr std::string_view base64_alphabet =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/// The frame that MD5 and SHA-1 share: padding, blocks of 16 words, and a state that is summed.
template <std::size_t Words>
std::string digest(Bytes bytes, std::endian order, std::array<std::uint32_t, Words> state,
                   void (*mix)(std::array<std::uint32_t, Words>&, const DigestBlock&)) {
  const auto shift = [&](std::size_t byte, std::size_t width) {
    return 8 * (order == std::endian::little ? byte % width : width - 1 - byte % width);
  };
  const std::size_t padded = (bytes.size() + 72) / 64 * 64;
  const auto byte_at = [&](std::size_t at) -> std::uint32_t {
    if (at <= bytes.size()) {
      return at < bytes.size() ? bytes[at] : 0x80;
    }
    return at < padded - 8 ? 0 : (std::uint64_t{bytes.size()} * 8 >> shift(at, 8)) & 0xFF;
  };
  for (std::size_t start = 0; start < padded; start += 64) {
    DigestBlock block{};
    for (std::size_t i = 0; i < 64; ++i) {
      block[i / 4] |= byte_at(start + i) << shift(i, 4);
    }
    auto mixed = state;
    mix(mixed, block);
    for (std::size_t i = 0; i < Words; ++i) {
      state[i] += mixed[i];
    }
  }
  std::string text;
  for (std::size_t i = 0; i < Words * 4; ++i) {
    text += fmt::format("{:02x}", (state[i / 4] >> shift(i, 4)) & 0xFF);
  }
  return text;
}

/// RFC 1321.
void mix_md5(std::array<std::uint32_t, 4>& state, const DigestBlock& block) {
  static const auto sines = [] {
    std::array<std::uint32_t, 64> table{};
    for (int i = 0; i < 64; ++i) {
      table[i] = static_cast<std::uint32_t>(std::abs(std::sin(i + 1.0)) * 0x1p32);
    }
    return table;
  }();
  constexpr std::array rotations{7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21};
  for (int i = 0; i < 64; ++i) {
    const auto [a, b, c, d] = state;
    const int round = i / 16;
    const std::array blends{(b & c) | (~b & d), (d & b) | (~d & c), b ^ c ^ d, c ^ (b | ~d)};
    const std::array words{i, 5 * i + 1, 3 * i + 5, 7 * i};
    const std::uint32_t sum = a + blends[round] + sines[i] + block[words[round] % 16];
    state = {d, b + std::rotl(sum, rotations[round * 4 + i % 4]), b, c};
  }
}

/// RFC 3174.
void mix_sha1(std::array<std::uint32_t, 5>& state, const DigestBlock& block) {
  constexpr std::array<std::uint32_t, 4> constants{0x5A827999, 0x6ED9EBA1, 0x8F1BBCDC, 0xCA62C1D6};
  std::array<std::uint32_t, 80> words{};
  for (int i = 0; i < 80; ++i) {
    words[i] = i < 16 ? block[i]
                      : std::rotl(words[i - 3] ^ words[i - 8] ^ words[i - 14] ^ words[i - 16], 1);
    const auto [a, b, c, d, e] = state;
    const std::array blends{(b & c) | (~b & d), b ^ c ^ d, (b & c) | (b & d) | (c & d), b ^ c ^ d};
    state = {std::rotl(a, 5) + blends[i / 20] + e + constants[i / 20] + words[i], a,
             std::rotl(b, 30), c, d};
  }
}

}  // namespace

std::string md5_of(Bytes bytes) {
  return digest<4>(bytes, std::endian::little, {0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476},
                   mix_md5);
}

std::string sha1_of(Bytes bytes) {
  return digest<5>(bytes, std::endian::big,
                   {0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476, 0xC3D2E1F0}, mix_sha1);
}

std::string to_base64(Bytes bytes) {
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - at);
    std::uint32_t group = 0;
    for (std::size_t i = 0; i < count; ++i) {
      group |= bytes[at + i] << (16 - 8 * i);
    }
    for (std::size_t i = 0; i < 4; ++i) {
      text += i <= count ? base64_alphabet[(group >> (18 - 6 * i)) & 63] : '=';
    }
  }
  return text;
}

std::string from_base64(std::string_view text) {
  std::string bytes;
  std::uint32_t pending = 0;
  int bits = 0;
  for (const char letter : text.substr(0, text.find('='))) {
    const std::size_t digit = base64_alphabet.find(letter);
    if (digit != std::string_view::npos) {
      pending = pending << 6 | digit;
      bits += 6;
      if (bits >= 8) {
        bits -= 8;
        bytes += static_cast<char>(pending >> bits);
      }
    }
  }
  return bytes;
}

std::string to_hex(Bytes bytes) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string text;
  for (const std::uint8_t byte : bytes) {
    text += digits[byte >> 4];
    text += digits[byte & 15];
  }
  return text;
}

std::string from_hex(std::string_view text) {
  std::string bytes;
  for (std::uint8_t byte = 0; text.size() >= 2; text.remove_prefix(2)) {
    if (std::from_chars(text.data(), text.data() + 2, byte, 16).ptr != text.data() + 2) {
      break;
    }
    bytes += static_cast<char>(byte);
  }
  return bytes;
}

}  // namespace windlass::vm
