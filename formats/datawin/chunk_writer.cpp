#include "formats/datawin/chunk_writer.h"

#include <algorithm>

#include "formats/base/error.h"

namespace windlass::formats {

ChunkWriter::ChunkWriter(GameData& game, const SourceMap& source, std::uint32_t address)
    : Codec(game.version, false), editor_(game), source_(source), address_(address) {}

void ChunkWriter::refuse(const std::string& reason) const {
  fail("cannot write chunk {}: {}", chunk_name, reason);
}

void ChunkWriter::append(Bytes data) {
  if (data.size() > UINT32_MAX - position()) {
    refuse("the file would be larger than 4 GB");
  }
  bytes.insert(bytes.end(), data.begin(), data.end());
}

void ChunkWriter::raw(void* data, std::size_t size) {
  append({static_cast<const std::uint8_t*>(data), size});
}

void ChunkWriter::blob(Blob& data, std::size_t size) {
  if (data.size() != size) {
    refuse(fmt::format("a block has {} bytes where its record needs {}", data.size(), size));
  }
  append(data.bytes());
}

Codec::Link ChunkWriter::link() {
  constant(0);
  return {position() - 4};
}

void ChunkWriter::enter(Link place, std::uint32_t alignment) {
  align(alignment);
  overwrite(place.value, position());
}

void ChunkWriter::overwrite(std::uint32_t place, std::uint32_t word) {
  set_word(bytes, place - address_, word);
}

void ChunkWriter::field(std::string& text) {
  fixups.push_back(
      {{position(), Pointer::Kind::Text}, static_cast<std::uint32_t>(editor_.string(text).value)});
  constant(0);
}

void ChunkWriter::field(RegionId& region) {
  if (region) {
    fixups.push_back(
        {{position(), Pointer::Kind::Region}, static_cast<std::uint32_t>(region.value)});
  }
  constant(0);
}

/// A name keeps its text even when a translation changes the string that it shared with the code.
std::uint32_t ChunkWriter::string_for(std::uint32_t old_address) {
  const std::string_view text = text_at(source_.file, old_address).value_or("");
  const std::vector<std::string>& strings = editor_.game().strings;
  const auto old = source_.strings.find(old_address);
  if (old != source_.strings.end() && old->second < strings.size() &&
      strings[old->second] == text) {
    return old->second;
  }
  return editor_.string(text).value;
}

void ChunkWriter::copy(Origin origin) {
  const std::uint64_t end = std::uint64_t{origin.address} + origin.size;
  if (end > source_.file.size()) {
    refuse("a record is from another game's file");
  }
  const std::uint32_t shift = position() - origin.address;
  append(source_.file.subspan(origin.address, origin.size));
  auto pointer = std::partition_point(source_.pointers.begin(), source_.pointers.end(),
                                      [&](const Pointer& p) { return p.place < origin.address; });
  for (; pointer != source_.pointers.end() && std::uint64_t{pointer->place} + 4 <= end; ++pointer) {
    const std::uint32_t target = word_at(source_.file, pointer->place);
    const Pointer moved{pointer->place + shift, pointer->kind};
    if (moved.kind == Pointer::Kind::WithinChunk) {
      overwrite(moved.place, target + shift);
    } else if (moved.kind == Pointer::Kind::Text) {
      fixups.push_back({moved, string_for(target)});
    } else if (const auto region = source_.regions.find(target); region != source_.regions.end()) {
      fixups.push_back({moved, region->second});
    }
  }
}

}  // namespace windlass::formats
