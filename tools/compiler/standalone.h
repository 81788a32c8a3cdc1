#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/compiler/compiler.h"
#include "vm/core/errors.h"

namespace windlass::engine {
class Game;
}

namespace windlass::tools {

/// Which GML a script with no game around it is written in.
enum class GmlFlavour {
  /// Studio 1.4: no escapes in strings.
  Classic,
  /// Studio 2 before 2.3.
  Studio2,
  /// Today's GameMaker.
  Modern,
};

/// Of "classic", "studio2" or "modern".
std::optional<GmlFlavour> flavour_named(std::string_view name);

/// An empty game whose version has this GML.
formats::GameData blank_game(GmlFlavour flavour);

/// The oldest flavour whose syntax and built-ins the text gets by with.
GmlFlavour flavour_for(std::string_view text);

/// One GML file, compiled into a game of its own.
struct StandaloneScript {
  std::shared_ptr<const formats::GameData> game;
  /// The first is the one to run.
  std::vector<CompiledEntry> entries;
  std::string file;

  /// Runs the script in a blank instance, and ends the game, which must be made of `game`. A
  /// ScriptError's text begins with the file and the line.
  void run(engine::Game& running) const;

 private:
  std::uint32_t line_of(const vm::CallSite& site) const;
  std::string describe(const vm::ScriptError& error) const;
};

/// As in Studio 1.4, each `#define name` line starts a further script. Throws a CompileError.
StandaloneScript compile_standalone(const std::string& file, std::string_view text,
                                    std::optional<GmlFlavour> flavour,
                                    const vm::BuiltinTable& builtins);

}  // namespace windlass::tools
