#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <vector>

#include "formats/base/blob.h"

// GameMaker's container: FORM and a size, then chunks of a four-letter name, a size and a body.
namespace windlass::formats {

static_assert(std::endian::native == std::endian::little, "numbers are copied as they are stored");

inline constexpr std::uint32_t chunk_header_size = 8;

struct Chunk {
  std::string name;
  /// Of the body.
  std::uint32_t address = 0;
  std::uint32_t size = 0;

  std::uint32_t end() const { return address + size; }
  bool holds(std::uint64_t place) const { return place >= address && place < end(); }
};

/// `path` is for errors.
std::vector<Chunk> read_chunks(Bytes file, std::string_view path);

/// Null if there is none.
const Chunk* find_chunk(const std::vector<Chunk>& chunks, std::string_view name);

/// The 32 bits at a place, or 0 past the end.
inline std::uint32_t word_at(Bytes bytes, std::uint64_t place) {
  std::uint32_t word = 0;
  if (place < bytes.size() && bytes.size() - place >= 4) {
    std::memcpy(&word, bytes.data() + place, 4);
  }
  return word;
}

/// The caller has checked the range.
inline void set_word(std::vector<std::uint8_t>& bytes, std::size_t place, std::uint32_t word) {
  std::memcpy(bytes.data() + place, &word, 4);
}

inline void append_word(std::vector<std::uint8_t>& bytes, std::uint32_t word) {
  bytes.resize(bytes.size() + 4);
  set_word(bytes, bytes.size() - 4, word);
}

}  // namespace windlass::formats
