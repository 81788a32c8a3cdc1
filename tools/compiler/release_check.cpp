#include "tools/compiler/release_check.h"

#include <fmt/core.h>

#include <map>
#include <string_view>
#include <unordered_set>

#include "formats/base/error.h"
#include "formats/catalogue/catalogue.h"
#include "formats/datawin/entry_source.h"
#include "formats/datawin/game_data.h"
#include "tools/compiler/names/dialect.h"
#include "vm/core/name_resolver.h"

namespace windlass::tools {
namespace {

using formats::GameData;
using formats::Presence;

std::unordered_set<std::string_view> names_known_to_load(const GameData& game,
                                                         const GameData* original) {
  std::unordered_set<std::string_view> names;
  for (const formats::Extension& extension : game.extensions) {
    for (const formats::ExtensionFile& file : extension.files) {
      for (const formats::ExtensionFunction& function : file.functions) {
        names.insert(function.name);
      }
    }
  }
  if (original != nullptr) {
    for (const formats::Function& function : original->functions) {
      names.insert(function.name);
    }
  }
  return names;
}

std::map<FunctionId, Presence> doubtful_functions(const GameData& game,
                                                  const vm::BuiltinTable& builtins,
                                                  const GameData* original,
                                                  const formats::Version& version) {
  const std::unordered_set<std::string_view> known = names_known_to_load(game, original);
  const vm::NameResolver resolver(game, builtins);
  std::map<FunctionId, Presence> doubtful;
  for (std::size_t i = 0; i < game.functions.size(); ++i) {
    const std::string& name = game.functions[i].name;
    const vm::Function::Origin origin = resolver.resolve(name).origin;
    if (known.contains(name) || origin == vm::Function::Origin::Own) {
      continue;
    }
    const formats::OfficialFunction* official = formats::find_official_function(name);
    // The catalogue leaves out undocumented functions, so a name that it lacks counts only if a mod
    // took it from Windlass.
    const bool is_only_ours = original != nullptr && origin == vm::Function::Origin::Builtin;
    const Presence presence = official != nullptr ? formats::presence_in(*official, version)
                              : is_only_ours      ? Presence::Absent
                                                  : Presence::Present;
    if (presence == Presence::Absent || (presence == Presence::Unknown && original != nullptr)) {
      doubtful[FunctionId::at(i)] = presence;
    }
  }
  return doubtful;
}

std::vector<formats::Instruction> readable_instructions(const GameData& game, CodeId entry) {
  try {
    return game.code[entry.index()].parent ? std::vector<formats::Instruction>()
                                           : formats::decode_entry(game, entry);
  } catch (const Error&) {
    // A damaged entry is reported where it is needed.
    return {};
  }
}

}  // namespace

std::vector<std::string> warn_of_absent_builtins(const GameData& game,
                                                 const vm::BuiltinTable& builtins,
                                                 const GameData* original) {
  formats::Version version = game.version;
  version.release = version.rules();
  if (doubtful_functions(game, builtins, original, version).empty()) {
    return {};
  }
  // A file's layout may be older than its release, which its bytecode then gives away.
  version = compiler::survey_game(original != nullptr ? *original : game).dialect.version;
  std::map<FunctionId, Presence> doubtful = doubtful_functions(game, builtins, original, version);
  const std::string release = version.is_studio2() ? to_string(version.release) : "1.4";
  std::vector<std::string> warnings;
  for (std::size_t i = 0; i < game.code.size() && !doubtful.empty(); ++i) {
    for (const formats::Instruction& instruction : readable_instructions(game, CodeId::at(i))) {
      const auto found = doubtful.find(instruction.function);
      if (found == doubtful.end()) {
        continue;
      }
      const auto line = formats::source_line(game, CodeId::at(i), instruction.offset);
      const bool is_certain = found->second == Presence::Absent;
      warnings.push_back(fmt::format(
          "{}: GameMaker {} {} {}. {} runner will not load this file, and only Windlass will "
          "play it",
          line ? line->text() : game.code[i].name, release, is_certain ? "has no" : "may not have",
          game.functions[found->first.index()].name, is_certain ? "Its" : "If not, its"));
      doubtful.erase(found);
    }
  }
  return warnings;
}

}  // namespace windlass::tools
