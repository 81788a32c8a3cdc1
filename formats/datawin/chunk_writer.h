#pragma once

#include <unordered_map>

#include "formats/datawin/codec.h"
#include "formats/datawin/editing.h"
#include "formats/datawin/source_file.h"

namespace windlass::formats {

/// What is known of the file that a game came from. All is empty if there is none.
struct SourceMap {
  Bytes file;
  std::vector<Pointer> pointers;
  /// Indexes by address.
  std::unordered_map<std::uint32_t, std::uint32_t> strings, regions;
};

/// Writes chunks. Pointers to strings and regions are left as fixups, since those come later.
class ChunkWriter final : public Codec {
 public:
  struct Fixup {
    Pointer pointer;
    /// Of the string or region.
    std::uint32_t index = 0;
  };

  /// The first byte will have `address`. Strings that the game lacks are added to it.
  ChunkWriter(GameData& game, const SourceMap& source, std::uint32_t address);

  /// Names the chunk in errors.
  std::string chunk_name;
  std::vector<std::uint8_t> bytes;
  std::vector<Fixup> fixups;
  /// Where the four bytes end that may be spelt otherwise.
  std::vector<std::uint32_t> variants;

  std::uint32_t position() const override { return address_ + bytes.size(); }
  void raw(void* data, std::size_t size) override;
  void blob(Blob& data, std::size_t size) override;
  Link link() override;
  void enter(Link place, std::uint32_t alignment) override;
  [[noreturn]] void refuse(const std::string& reason) const override;
  void copy(Origin origin) override;
  void overwrite(std::uint32_t place, std::uint32_t word) override;
  void allow_variants() override { variants.push_back(position()); }
  void append(Bytes data);

 private:
  void field(std::string& text) override;
  void field(RegionId& region) override;
  std::uint32_t string_for(std::uint32_t old_address);

  GameEditor editor_;
  const SourceMap& source_;
  std::uint32_t address_;
};

}  // namespace windlass::formats
