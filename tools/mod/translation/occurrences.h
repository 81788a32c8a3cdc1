#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "formats/datawin/game_data.h"
#include "tools/decompiler/decompiler.h"

namespace windlass::tools {

/// What a text is for, as far as the place where it is written shows.
enum class TextUse : std::uint8_t {
  Unknown,
  Shown,
  /// Only in the log, or as a key's letter.
  Hidden,
  Compared,
  /// Of a map, a struct or an INI file.
  Key,
  File,
  Layer,
  Asset,
  /// Of a variable, a uniform or the like.
  Name,
};

/// One place where a game has a text.
struct Occurrence {
  /// Tells it from the others of the same text, and outlasts changes elsewhere: the entry's name,
  /// with "#2" for the entry's second such text; or "title", "room NAME" and the like.
  std::string context;
  std::string text;
  TextUse use = TextUse::Unknown;
  /// Where code pushes it. None for a caption.
  CodeId entry;
  std::int32_t instruction = 0;
  std::uint32_t offset = 0;
  /// The caption itself.
  std::string* caption = nullptr;
};

/// In the order of the game's code. Without a decompiler, the use of a text in code is Unknown.
std::vector<Occurrence> find_occurrences(formats::GameData& game, const Decompiler* decompiler);

/// "the name of a layer" and so on; empty for a use that is not risky to translate.
std::string_view describe_use(TextUse use);

/// Whether the game has a layer or an asset of this name. `use` says which.
bool names_something(const formats::GameData& game, TextUse use, std::string_view text);

}  // namespace windlass::tools
