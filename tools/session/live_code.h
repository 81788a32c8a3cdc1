#pragma once

#include <map>
#include <memory>

#include "tools/analysis/highlight.h"
#include "tools/decompiler/decompiler.h"

namespace windlass::vm {
class Activation;
class Program;
}  // namespace windlass::vm
namespace windlass::engine {
class Game;
}

namespace windlass::tools {

class LiveMods;

/// The text of a code entry as it now runs.
struct Listing {
  enum class Language : std::uint8_t { Gml, Assembly, Guest };
  struct Instruction {
    std::uint32_t offset = 0;
    std::uint32_t line = 0;
    std::string text;
  };

  /// 0 if the position has no line.
  std::uint32_t line_at(std::uint32_t position) const;
  /// Where a breakpoint on a line goes: to the first line from there that has code.
  std::optional<LineMark> place_for(std::uint32_t line) const;

  /// Never a nested function of GML, since that is part of its parent's text.
  CodeId entry;
  std::string name;
  /// The mod's file that it came from, if any.
  std::string file;
  Language language = Language::Gml;
  std::string text;
  /// Views into `text`.
  std::vector<std::vector<ShadedText>> lines;
  std::vector<LineMark> marks;
  std::vector<Instruction> bytecode;
};

/// A running game's code: to read, to change in memory, and to save as a mod.
class LiveCode {
 public:
  LiveCode(engine::Game& game, const LiveMods& mods);
  ~LiveCode();

  std::shared_ptr<const Listing> listing(CodeId entry);
  /// A call that was under way when its entry was edited keeps the old text.
  std::shared_ptr<const Listing> listing(const vm::Activation& call);

  /// Takes effect with the entry's next call. A CompileError leaves the game as it was.
  void edit(CodeId entry, const std::string& text);
  void revert(CodeId entry);
  bool is_edited(CodeId entry) const { return edits_.contains(entry); }
  std::size_t edit_count() const { return edits_.size(); }
  /// Writes the edited entries, and a manifest if the folder has none. Throws an Error.
  void save_as_mod(const std::string& folder) const;

  /// Adds a console's line to the game, or finds it there. Throws a CompileError.
  CodeId snippet(const std::string& text) { return snippet(text, {}).entry; }
  /// The same for a line that sees these locals of a stopped call.
  ScopedSnippet snippet(const std::string& text, const std::vector<std::string>& locals);

  /// After the mods were reloaded: lays the edits over them again.
  void follow_mods();
  /// While no script runs.
  void tidy_up();

 private:
  struct Edit {
    std::string original;
    std::string text;
  };

  std::shared_ptr<Listing> blank_listing(CodeId entry) const;
  void read_source(Listing& listing);
  void finish(const std::shared_ptr<Listing>& listing);
  void compile(CodeId entry, const std::string& text);
  void install(std::shared_ptr<const formats::GameData> data);

  engine::Game& game_;
  const LiveMods& mods_;
  std::unique_ptr<Decompiler> decompiler_;
  std::map<CodeId, std::shared_ptr<const Listing>> listings_;
  std::map<const vm::Program*, std::shared_ptr<const Listing>> outdated_calls_;
  std::map<CodeId, Edit> edits_;
  std::map<std::pair<std::string, std::vector<std::string>>, ScopedSnippet> snippets_;
  /// The game's asset tables may point into any of these until it is next reloaded.
  std::vector<std::shared_ptr<const formats::GameData>> replaced_;
};

}  // namespace windlass::tools
