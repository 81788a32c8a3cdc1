#include "formats/datawin/codec.h"

#include <fmt/core.h>

namespace windlass::formats {

void Codec::field(bool& flag) {
  std::uint32_t word = flag ? 1 : 0;
  field(word);
  flag = word != 0;
}

void Codec::optional_text(std::string& text) {
  if (reading_ || !text.empty()) {
    field(text);
  } else {
    constant(0);
    allow_variants();
  }
}

void Codec::align(std::uint32_t multiple) {
  while (position() % multiple != 0) {
    std::uint8_t padding = 0;
    field(padding);
  }
}

std::size_t Codec::count(std::size_t value, std::size_t item_size) {
  auto word = static_cast<std::uint32_t>(value);
  field(word);
  expect(word, item_size);
  return word;
}

std::vector<Codec::Link> Codec::links(std::size_t size) {
  constexpr std::size_t max_list_size = 1 << 22;
  size = count(size, 4);
  if (size > max_list_size) {
    refuse(fmt::format("a list has {} items, and the limit is {}", size, max_list_size));
  }
  std::vector<Link> places(size);
  for (Link& place : places) {
    place = link();
  }
  return places;
}

std::uint32_t Codec::next_target(const std::vector<Link>& places, std::size_t index) const {
  for (std::size_t next = index + 1; next < places.size(); ++next) {
    if (places[next].value != 0) {
      return places[next].value > places[index].value ? places[next].value : chunk_end();
    }
  }
  return chunk_end();
}

}  // namespace windlass::formats
