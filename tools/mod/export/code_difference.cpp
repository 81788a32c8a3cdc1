#include "tools/mod/export/code_difference.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <map>
#include <optional>
#include <utility>

#include "formats/base/progress.h"
#include "formats/base/text.h"
#include "tools/mod/code/entry_text.h"
#include "tools/mod/code/function_names.h"
#include "tools/mod/code/gml_words.h"

namespace windlass::tools {
namespace {

using formats::GameData;

/// The assembly of an entry without what differs between equal code: the count of locals.
std::string comparable_assembly(OriginalCode& code, CodeId entry) {
  std::string text = code.assembly(entry);
  if (const std::size_t at = text.find("\n.local_count "); at != std::string::npos) {
    text.erase(at, text.find('\n', at + 1) - at);
  }
  return text;
}

struct ChangedCode {
  CodeId entry;
  DecompiledEntry decompiled;
  /// Null for an entry.
  const RecoveredHook* hook = nullptr;
};

/// Another mod's new assets may come first and take their numbers, so a mod must name its own. The
/// decompiler does that where it is sure. This guesses the rest.
class NewAssetNamer {
 public:
  NewAssetNamer(const CodeDifference& difference, OriginalCode& before, OriginalCode& after,
                const std::vector<ChangedCode>& changed)
      : before_(before) {
    std::set<std::string_view> used;
    const bool has_escapes = difference.new_game.version.is_studio2();
    for (const ChangedCode& one : changed) {
      for (const GmlWord& word : split_gml(one.decompiled.text, has_escapes)) {
        used.insert(word.text);
      }
    }
    for (const formats::AssetKind kind : formats::table_kinds()) {
      for (auto i = static_cast<std::int32_t>(formats::asset_count(difference.old_game, kind));
           i < static_cast<std::int32_t>(formats::asset_count(difference.new_game, kind)); ++i) {
        const std::string name(formats::asset_name(difference.new_game, {kind, i}));
        has_new_assets = has_new_assets || kind != formats::AssetKind::Script;
        if (hook_role(name).empty() && !is_stub_name(name) &&
            after.decompiler().with_numbers(name) == std::to_string(i)) {
          const bool is_used = used.contains(name) ||
                               difference.asset_texts.find('"' + name + '"') != std::string::npos;
          if (!is_used || kind != formats::AssetKind::Script) {
            assets_[i].push_back({name, is_used});
          }
        }
      }
    }
  }

  bool has_new_assets = false;

  std::string name_in(const ChangedCode& code, const std::string& entry,
                      std::vector<std::string>& warnings) {
    std::string text = code.decompiled.text;
    std::optional<std::string> old_text;
    for (auto at = code.decompiled.unnamed_numbers.rbegin();
         at != code.decompiled.unnamed_numbers.rend(); ++at) {
      std::int64_t number = -1;
      const std::size_t length =
          std::from_chars(&text[*at], text.data() + text.size(), number).ptr - &text[*at];
      if (!assets_.contains(number)) {
        continue;
      }
      if (const CodeId old = code.hook == nullptr ? before_.find(entry) : CodeId(); !old_text) {
        old_text = old ? before_.decompiler().with_numbers(before_.decompiled(old).text) : "";
      }
      const std::size_t start = text.rfind('\n', *at) + 1;
      const std::string line(
          trim(std::string_view(code.decompiled.text)
                   .substr(start, code.decompiled.text.find('\n', *at) - start)));
      if (old_text->find(before_.decompiler().with_numbers(line)) != std::string::npos) {
        continue;
      }
      if (const std::string name = guess(number); !name.empty()) {
        text.replace(*at, length, name);
        warnings.push_back(fmt::format("{}: {} was taken to be the new asset {} in: {}", entry,
                                       number, name, line));
      } else if (number > 1) {
        warnings.push_back(
            fmt::format("{}: if {} means the new asset {}, write its name before you combine the "
                        "mod with others: {}",
                        entry, number, assets_[number][0].name, line));
      }
    }
    return text;
  }

 private:
  struct NewAsset {
    std::string name;
    bool is_used = false;
  };

  /// A mod adds no asset that nothing uses, and people seldom write a large number that is not
  /// round.
  std::string guess(std::int64_t number) {
    const std::vector<NewAsset>& assets = assets_[number];
    if (std::ranges::count(assets, false, &NewAsset::is_used) == 1) {
      return std::ranges::find(assets, false, &NewAsset::is_used)->name;
    }
    const bool is_odd = number > 16 && number % 5 != 0 && number % 8 != 0;
    return assets.size() == 1 && is_odd ? assets[0].name : "";
  }

  OriginalCode& before_;
  std::map<std::int64_t, std::vector<NewAsset>> assets_;
};

/// Compiles the texts into a copy of the game. Gives the entries whose text does not compile.
std::set<std::string> compile_trial(GameData& trial, const std::vector<ChangedCode>& changed,
                                    const vm::BuiltinTable& builtins) {
  std::set<std::string> failed;
  std::vector<GmlSource> sources;
  for (const ChangedCode& one : changed) {
    if (one.hook == nullptr && !one.decompiled.is_assembly) {
      sources.push_back({trial.code[one.entry.index()].name, "", one.decompiled.text});
    }
  }
  while (!sources.empty()) {
    try {
      compile_gml(trial, sources, builtins);
      break;
    } catch (const CompileError& error) {
      const std::size_t known = failed.size();
      for (const Diagnostic& diagnostic : error.diagnostics()) {
        failed.insert(diagnostic.file);
      }
      if (std::erase_if(sources,
                        [&](const GmlSource& source) { return failed.contains(source.entry); }) ==
              0 ||
          failed.size() == known) {
        throw;
      }
    }
  }
  return failed;
}

}  // namespace

void CodeDifference::write(FolderWriter& writer, std::vector<std::string>& warnings) const {
  OriginalCode before(old_game), after(new_game);
  std::vector<ChangedCode> changed;
  Progress progress("Comparing code", new_game.code.size());
  for (std::size_t i = 0; i < new_game.code.size(); ++i) {
    const formats::CodeEntry& entry = new_game.code[i];
    const CodeId old = before.find(entry.name);
    // What is left of a function that its script no longer defines.
    const bool is_leftover = old && old_game.code[old.index()].parent;
    if (!entry.parent && !entry.name.empty() && !is_leftover &&
        !hooks.entries.contains(entry.name) &&
        (!old || comparable_assembly(before, old) != comparable_assembly(after, CodeId::at(i)))) {
      changed.push_back({CodeId::at(i), after.decompiler().decompile(CodeId::at(i))});
    }
    progress.advance();
  }
  for (const RecoveredHook& hook : hooks.hooks) {
    changed.push_back({hook.script, after.decompiler().decompile(hook.script), &hook});
  }
  if (changed.empty()) {
    return;
  }
  NewAssetNamer namer(*this, before, after, changed);
  GameData trial = new_game;
  const std::set<std::string> failed = compile_trial(trial, changed, builtins);
  OriginalCode recompiled(trial);
  std::map<std::string, int> hook_counts;
  for (const ChangedCode& one : changed) {
    const std::string& name = new_game.code[one.entry.index()].name;
    const bool is_gml =
        !one.decompiled.is_assembly && !failed.contains(name) &&
        (one.hook != nullptr || prefers_gml || namer.has_new_assets ||
         comparable_assembly(recompiled, one.entry) == comparable_assembly(after, one.entry));
    if (!is_gml && namer.has_new_assets) {
      warnings.push_back(fmt::format(
          "{} is written as assembly, in which new assets are numbers that another mod's may take",
          name));
    }
    std::string text = is_gml ? namer.name_in(one, name, warnings) : after.assembly(one.entry);
    if (one.hook == nullptr) {
      writer.write(writer.stem_for("code", name) + (is_gml ? ".gml" : ".asm"), text);
      continue;
    }
    // One folder holds one hook of each kind for an entry. Those in folders below it come later.
    const std::string file = fmt::format("{}.{}", one.hook->entry, one.hook->role);
    const int earlier = hook_counts[file]++;
    writer.write(
        fmt::format("code/{}{}.{}{}", earlier == 0 ? "" : fmt::format("more{:02}/", earlier),
                    FileNamer().file_for(lasting_name(after, after.find(one.hook->entry))),
                    one.hook->role, is_gml ? ".gml" : ".asm"),
        is_gml ? hook_file_text(text, new_game.version) : text);
  }
}

}  // namespace windlass::tools
