#include "formats/datawin/skeleton_files.h"

#include <cstddef>
#include <cstdint>
#include <string>

#include "formats/base/error.h"
#include "formats/datawin/source_file.h"

namespace windlass::formats {
namespace {

Bytes take_skeleton_bytes(Bytes& rest, std::size_t size) {
  if (size > rest.size()) {
    throw Error("the skeleton is cut short");
  }
  const Bytes taken = rest.first(size);
  rest = rest.subspan(size);
  return taken;
}

std::uint32_t take_skeleton_word(Bytes& rest) {
  const Bytes word = take_skeleton_bytes(rest, 4);
  return word[0] | word[1] << 8 | word[2] << 16 | std::uint32_t{word[3]} << 24;
}

std::string take_scrambled_text(Bytes& rest, std::size_t size) {
  std::string text;
  std::uint32_t key = 42;
  for (const std::uint8_t byte : take_skeleton_bytes(rest, size)) {
    text += static_cast<char>(byte - key);
    key *= key + 1;
  }
  return text;
}

}  // namespace

SkeletonFiles read_skeleton_files(Bytes body, bool pages_are_frames) {
  if (pages_are_frames) {
    take_skeleton_bytes(body, std::size_t{take_skeleton_word(body)} * 4);
  }
  const std::uint32_t version = take_skeleton_word(body);
  if (version >= 3) {
    take_skeleton_word(body);
  }
  const std::uint32_t json_size = take_skeleton_word(body);
  const std::uint32_t atlas_size = take_skeleton_word(body);
  // The first version has one page, and gives its size here.
  const std::uint32_t pages = take_skeleton_word(body);
  take_skeleton_bytes(body, version == 1 ? 8 : 0);

  SkeletonFiles files;
  files.json = take_scrambled_text(body, json_size);
  files.atlas = take_scrambled_text(body, atlas_size);
  if (version == 1) {
    files.pages.push_back(take_skeleton_bytes(body, pages));
  }
  for (std::uint32_t i = 0; version > 1 && !pages_are_frames && i < pages; ++i) {
    take_skeleton_bytes(body, 8);
    files.pages.push_back(take_skeleton_bytes(body, take_skeleton_word(body)));
  }
  return files;
}

SkeletonFiles read_skeleton_files(const GameData& game, const Sprite& sprite) {
  Bytes file = game.source != nullptr ? game.source->bytes.bytes() : Bytes();
  take_skeleton_bytes(file, sprite.body.address);
  Bytes body = take_skeleton_bytes(file, sprite.body.size);
  take_skeleton_bytes(body, (4 - sprite.body.address % 4) % 4);
  return read_skeleton_files(body, game.version.mainline_at_least(2023, 1));
}

}  // namespace windlass::formats
