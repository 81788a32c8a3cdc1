#include "formats/datawin/chunk_reader.h"

#include "formats/base/error.h"
#include "formats/base/os.h"

namespace windlass::formats {

ReadContext::ReadContext(Blob whole_file, std::string file_path, const Version& file_version)
    : file(std::move(whole_file)),
      path(std::move(file_path)),
      version(file_version),
      text_allowance(std::uint64_t{4} * file.size() + (16 << 20)) {}

ChunkReader::ChunkReader(ReadContext& context, const Chunk& chunk)
    : Codec(context.version, true),
      context_(context),
      chunk_(chunk),
      bytes_(context.file.bytes()),
      position_(chunk.address),
      allowance_(std::uint64_t{2} * chunk.size + 4096),
      is_sparse_(chunk.name == "AUDO") {}

void ChunkReader::refuse(const std::string& reason) const {
  fail("{}: chunk {} is damaged at {:#x}: {}", context_.path, chunk_.name, position_, reason);
}

std::uint32_t ChunkReader::take(std::size_t size) {
  if (size > chunk_.end() - position_) {
    refuse("a record runs past the end of the chunk");
  }
  if (size > allowance_) {
    refuse("its records overlap");
  }
  allowance_ -= size;
  position_ += size;
  return position_ - size;
}

void ChunkReader::expect(std::uint64_t count, std::size_t item_size) {
  if (count > (chunk_.end() - position_) / item_size) {
    refuse(fmt::format("{} items cannot fit in the rest of the chunk", count));
  }
}

void ChunkReader::raw(void* bytes, std::size_t size) {
  const Bytes from = bytes_.subspan(take(size), size);
  if (is_sparse_) {
    os::copy_sparsely(from, bytes);
  } else {
    std::memcpy(bytes, from.data(), size);
  }
}

void ChunkReader::blob(Blob& bytes, std::size_t size) {
  bytes = context_.file.slice(take(size), size);
}

std::uint32_t ChunkReader::pointer(Pointer::Kind kind) {
  const std::uint32_t place = take(4);
  const std::uint32_t target = word_at(bytes_, place);
  if (context_.pointers != nullptr && target != 0) {
    context_.pointers->push_back({place, kind});
  }
  return target;
}

Codec::Link ChunkReader::link() {
  const std::uint32_t target = pointer(Pointer::Kind::WithinChunk);
  if (target != 0 && !chunk_.holds(target)) {
    refuse(fmt::format("a pointer leads out of the chunk, to {:#x}", target));
  }
  return {target};
}

void ChunkReader::enter(Link place, std::uint32_t /*alignment*/) {
  if (place.value < chunk_.address || place.value > chunk_.end()) {
    refuse("a record is missing");
  }
  position_ = place.value;
}

void ChunkReader::field(std::string& text) {
  const std::uint32_t target = pointer(Pointer::Kind::Text);
  const auto found = target == 0 ? std::string_view() : text_at(bytes_, target);
  if (!found) {
    refuse(fmt::format("there is no string at {:#x}", target));
  }
  if (found->size() > context_.text_allowance) {
    refuse("its names are far longer than the file");
  }
  context_.text_allowance -= found->size();
  text = *found;
}

void ChunkReader::field(RegionId& region) {
  const std::uint32_t target = pointer(Pointer::Kind::Region);
  const auto found = context_.regions.find(target);
  if (target != 0 && found == context_.regions.end()) {
    refuse(fmt::format("there is no picture of TPAG at {:#x}", target));
  }
  region = target == 0 ? RegionId() : found->second;
}

}  // namespace windlass::formats
