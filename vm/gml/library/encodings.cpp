#include "vm/gml/library/encodings.h"

#include <md5.h>
#include <sha1.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace windlass::vm {
namespace {

constexpr std::string_view base64_alphabet =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

}  // namespace

std::string md5_of(Bytes bytes) {
  std::array<char, MD5_DIGEST_STRING_LENGTH> text{};
  return MD5Data(bytes.data(), bytes.size(), text.data());
}

std::string sha1_of(Bytes bytes) {
  std::array<char, SHA1_DIGEST_STRING_LENGTH> text{};
  return SHA1Data(bytes.data(), bytes.size(), text.data());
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

std::string from_leading_base64(std::string_view text) {
  return from_base64(text.substr(0, text.find_first_not_of(base64_alphabet)));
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
