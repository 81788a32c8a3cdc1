#pragma once

#include <unordered_map>

#include "formats/datawin/codec.h"
#include "formats/datawin/source_file.h"

namespace windlass::formats {

/// What the readers of one file's chunks share.
struct ReadContext {
  ReadContext(Blob whole_file, std::string file_path, const Version& file_version);

  Blob file;
  std::string path;
  Version version;
  /// By address.
  std::unordered_map<std::uint32_t, RegionId> regions;
  /// If not null, gets every pointer that is read.
  std::vector<Pointer>* pointers = nullptr;
  /// Many pointers to one long string must not fill the memory.
  std::uint64_t text_allowance;
};

class ChunkReader final : public Codec {
 public:
  ChunkReader(ReadContext& context, const Chunk& chunk);

  std::uint32_t position() const override { return position_; }
  void raw(void* bytes, std::size_t size) override;
  void blob(Blob& bytes, std::size_t size) override;
  Link link() override;
  void enter(Link place, std::uint32_t alignment) override;
  [[noreturn]] void refuse(const std::string& reason) const override;
  void expect(std::uint64_t count, std::size_t item_size) override;
  Blob file() const override { return context_.file; }
  std::uint32_t chunk_end() const override { return chunk_.end(); }

 private:
  void field(std::string& text) override;
  void field(RegionId& region) override;
  std::uint32_t take(std::size_t size);
  std::uint32_t pointer(Pointer::Kind kind);

  ReadContext& context_;
  const Chunk& chunk_;
  Bytes bytes_;
  std::uint32_t position_;
  /// Records that overlap must not multiply the work.
  std::uint64_t allowance_;
  /// Each record is one word and a long block. Mapping the words would bring in the blocks too.
  bool is_sparse_;
};

}  // namespace windlass::formats
