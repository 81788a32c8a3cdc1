#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/analysis/gml_text.h"

namespace windlass::formats {
struct GameData;
}

namespace windlass::tools {

class Decompiler;

/// A stretch of one text of a CodeBase.
struct CodePlace {
  std::string key;
  std::size_t offset = 0;
  std::size_t length = 0;
  /// Counts from 1.
  std::uint32_t line = 1;
  /// That line, without its indentation.
  std::string excerpt;
};

/// All the GML of a game as a person sees it: the sources that they wrote, and for every other
/// entry its decompiled text. A source's key is of the caller's choosing; that of a decompiled text
/// is its entry's name.
class CodeBase {
 public:
  struct Source {
    /// The entry whose code this is, in place of the game's. Empty for a hook.
    std::string entry;
    std::string text;
    std::vector<Declaration> declarations;
  };

  /// `original` has the code that is decompiled. It is null where all code has a source.
  CodeBase(std::shared_ptr<const formats::GameData> original,
           std::shared_ptr<const formats::GameData> named);
  ~CodeBase();

  /// The game whose assets and variables the code can name, which has the mod applied.
  const formats::GameData& game() const { return *game_; }
  const std::shared_ptr<const formats::GameData>& shared_game() const { return game_; }
  void set_game(std::shared_ptr<const formats::GameData> named) { game_ = std::move(named); }
  bool has_escapes() const;

  void put(const std::string& key, std::string entry, std::string text);
  void clear_sources() { sources_.clear(); }
  const std::map<std::string, Source, std::less<>>& sources() const { return sources_; }

  /// Empty for an unknown key. It stays valid until the key is next put, or the sources are
  /// cleared.
  const std::string& text(std::string_view key);
  /// The key under which an entry's code is found.
  std::string key_of_entry(std::string_view entry) const;
  /// Whatever the sources say. Empty if the original game has no such entry.
  const std::string& decompiled(std::string_view entry);

  /// Ignores case. These three decompile the whole game the first time, on all cores.
  std::vector<CodePlace> search(std::string_view wanted);
  std::vector<CodePlace> uses(std::string_view name);
  /// Of the name at an offset of a text.
  std::optional<CodePlace> definition(std::string_view key, std::size_t offset);

  struct Found {
    std::string key;
    Declaration declaration;
  };
  /// A function, macro, enum or `globalvar` that any text can name. It decompiles one entry at
  /// most.
  std::optional<Found> find_global(std::string_view name);

 private:
  /// Sources first. Each text is that of its key.
  std::vector<std::pair<std::string_view, std::string_view>> all_texts();
  const Decompiler& decompiler();
  std::optional<CodePlace> find_script_or_object(std::string_view name);
  std::optional<CodePlace> find_member(std::string_view name, std::string_view owner);

  std::shared_ptr<const formats::GameData> original_, game_;
  std::map<std::string, Source, std::less<>> sources_;
  /// By the name of each entry of the original, the index of the entry whose text holds it.
  std::map<std::string_view, std::size_t> outer_entries_;
  std::unique_ptr<Decompiler> decompiler_;
  std::vector<std::optional<std::string>> decompiled_;
};

}  // namespace windlass::tools
