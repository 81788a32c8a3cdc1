#pragma once

#include <mutex>
#include <string>
#include <vector>

#include "formats/bytecode/encoding.h"
#include "formats/datawin/game_data.h"
#include "formats/iff/iff.h"

namespace windlass::formats {

struct SourceFile {
  /// The uses of one variable or function.
  struct Chain {
    Referent referent;
    std::uint32_t length = 0;
    /// The address of the first use's operand.
    std::uint32_t first_operand = 0;
  };

  Blob bytes;
  Version version;
  std::vector<Chunk> chunks;
  /// The chunks that were not understood.
  std::vector<std::string> skipped;
  std::vector<Chain> chains;

  /// One for each word of the entry. All chains are walked on the first call.
  std::span<const Referent> referents_of(const CodeEntry& entry) const;

 private:
  mutable std::once_flag walked_;
  mutable std::vector<Referent> referents_;
};

/// A word of the file that holds an address.
struct Pointer {
  enum class Kind : std::uint8_t { Text, Region, WithinChunk };

  std::uint32_t place = 0;
  Kind kind = Kind::WithinChunk;

  auto operator<=>(const Pointer&) const = default;
};

/// Reads the source again, with its ids as they are stored, and lists its pointers in order.
GameData reload_source(const SourceFile& source, const std::string& path,
                       std::vector<Pointer>& pointers);

/// GameMaker may leave the code of a deleted event in a file, with its calls in no chain and their
/// functions in no row of FUNC. This adds those rows, which the writer leaves out again.
void add_unchained_functions(GameData& game);

/// Turns each id that names no row into none, and cuts circles of parents.
void clear_dangling_ids(GameData& game);

/// The text that a string pointer leads to; nothing if that is not within the file.
std::optional<std::string_view> text_at(Bytes file, std::uint32_t pointer);

}  // namespace windlass::formats
