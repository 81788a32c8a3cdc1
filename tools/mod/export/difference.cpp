#include <algorithm>
#include <utility>

#include "formats/base/error.h"
#include "formats/base/progress.h"
#include "tools/mod/code/entry_text.h"
#include "tools/mod/export/export.h"
#include "tools/mod/export/folder_writer.h"
#include "tools/mod/translation/string_changes.h"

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

class Differ {
 public:
  Differ(GameData& old_game, GameData& new_game, const std::string& folder)
      : old_(old_game), new_(new_game), writer_(folder) {}

  GameDifference run(const vm::BuiltinTable& builtins) {
    writer_.write_manifest(new_.game, &old_.game);
    for (const AssetHandler& kind : asset_handlers()) {
      compare_assets(kind);
    }
    compare_code(translated_old_game(), builtins);
    warn_if(old_.game.shaders != new_.game.shaders, "the shaders differ");
    warn_if(old_.game.extensions != new_.game.extensions, "the extensions differ");
    warn_if(old_.game.curves != new_.game.curves, "the animation curves differ");
    warn_if(timeline_steps(old_.game) != timeline_steps(new_.game), "the timelines differ");
    warn_if(old_.game.emitter_assets != new_.game.emitter_assets, "the particle systems differ");
    return {writer_.files_written() - 1, std::move(warnings_)};
  }

 private:
  static std::vector<std::pair<std::string, std::int32_t>> timeline_steps(const GameData& game) {
    std::vector<std::pair<std::string, std::int32_t>> steps;
    for (const formats::Timeline& timeline : game.timelines) {
      for (const formats::Timeline::Moment& moment : timeline.moments) {
        steps.emplace_back(timeline.name, moment.step);
      }
    }
    return steps;
  }

  void warn_if(bool condition, std::string_view what) {
    if (condition) {
      warnings_.push_back(fmt::format("{}, which a mod folder cannot say", what));
    }
  }

  void compare_assets(const AssetHandler& kind) {
    const std::vector<std::string> old_names = kind.names(old_.game);
    const std::vector<std::string> names = kind.names(new_.game);
    warn_if(old_names.size() > names.size() ||
                !std::equal(old_names.begin(), old_names.end(), names.begin()),
            fmt::format("some of the {} were removed, renamed or moved", kind.folder));
    Progress progress(fmt::format("Comparing {}", kind.folder), names.size());
    for (std::size_t i = 0; i < names.size(); ++i) {
      const bool in_place = i < old_names.size() && old_names[i] == names[i];
      const std::size_t old =
          in_place ? i
                   : std::find(old_names.begin(), old_names.end(), names[i]) - old_names.begin();
      if (!names[i].empty()) {
        compare_asset(kind, names[i], old < old_names.size() ? std::optional(old) : std::nullopt,
                      i);
      }
      progress.advance();
    }
  }

  /// An event with no code is described as null, which removes it.
  static void mark_lost_events(const formats::Object& old, formats::Object& now) {
    for (const formats::Event& event : old.events) {
      const auto is_it = [&](const formats::Event& e) {
        return e.type == event.type && e.number == event.number;
      };
      if (std::none_of(now.events.begin(), now.events.end(), is_it)) {
        now.events.push_back({event.type, event.number});
      }
    }
  }

  void compare_asset(const AssetHandler& kind, const std::string& name,
                     std::optional<std::size_t> old, std::size_t index) {
    const std::string stem = writer_.stem_for(kind.folder, name);
    if (old && kind.folder == "objects") {
      mark_lost_events(old_.game.objects[*old], new_.game.objects[index]);
    }
    const Properties changes =
        old ? describe_asset(new_, kind, index).changes_from(describe_asset(old_, kind, *old))
            : describe_with_index(new_, kind, index);
    if (!changes.empty()) {
      writer_.write(stem + ".json", changes.to_text());
    }
    if (kind.content == nullptr) {
      return;
    }
    const auto before = old ? kind.content(old_, *old) : std::vector<AssetContent>();
    const auto after = kind.content(new_, index);
    bool same_content = true;
    for (std::size_t i = 0; i < after.size(); ++i) {
      if (before.size() != after.size() || before[i].bytes != after[i].bytes ||
          !same_picture(before[i].picture, after[i].picture)) {
        writer_.write_content(stem, after[i]);
        same_content = false;
      }
    }
    if (old && kind.folder == "sprites" && same_content && changes.empty()) {
      warn_if(old_.game.sprites[*old].masks != new_.game.sprites[index].masks,
              fmt::format("the mask of {} was drawn anew", name));
    }
  }

  /// A tool that translates a game changes strings in their places. That is said once, in
  /// strings.json, and not by each entry that uses them.
  GameData translated_old_game() {
    GameData translated = old_.game;
    const std::vector<std::string>& now = new_.game.strings;
    const std::vector<std::string> old_texts = visible_strings(old_.game);
    const std::vector<std::string> new_texts = visible_strings(new_.game);
    const std::set<std::string> was_shown(old_texts.begin(), old_texts.end());
    const std::set<std::string> is_shown(new_texts.begin(), new_texts.end());
    std::vector<std::pair<std::string, std::string>> pairs;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < std::min(now.size(), translated.strings.size()); ++i) {
      std::string& text = translated.strings[i];
      kept += text == now[i] || was_shown.contains(text) ? 1 : 0;
      if (text != now[i] && was_shown.contains(text) && !is_shown.contains(text) &&
          is_shown.contains(now[i]) &&
          std::none_of(pairs.begin(), pairs.end(),
                       [&](const auto& pair) { return pair.first == text; })) {
        pairs.emplace_back(std::exchange(text, now[i]), now[i]);
      }
    }
    // If the other strings moved too, the game was built anew and places mean nothing.
    if (pairs.empty() || kept < translated.strings.size() - translated.strings.size() / 20) {
      return old_.game;
    }
    writer_.write_strings(pairs);
    return translated;
  }

  void compare_code(const GameData& old_game, const vm::BuiltinTable& builtins) {
    OriginalCode before(old_game), after(new_.game);
    std::vector<CodeId> changed;
    Progress progress("Comparing code", new_.game.code.size());
    for (std::size_t i = 0; i < new_.game.code.size(); ++i) {
      const formats::CodeEntry& entry = new_.game.code[i];
      const CodeId old = before.find(entry.name);
      // What is left of a function that its script no longer defines.
      const bool is_leftover = old && old_game.code[old.index()].parent;
      if (!entry.parent && !entry.name.empty() && !is_leftover &&
          (!old || comparable_assembly(before, old) != comparable_assembly(after, CodeId::at(i)))) {
        changed.push_back(CodeId::at(i));
      }
      progress.advance();
    }
    write_code(changed, after, builtins);
  }

  /// As GML where that compiles to the very same instructions, and else as assembly.
  void write_code(const std::vector<CodeId>& entries, OriginalCode& code,
                  const vm::BuiltinTable& builtins) {
    for (const CodeId entry : entries) {
      const std::string& name = new_.game.code[entry.index()].name;
      const EntryText source = code.decompiled(entry);
      const bool as_gml = !source.is_assembly && compiles_alike(entry, source.text, code, builtins);
      writer_.write(writer_.stem_for("code", name) + (as_gml ? ".gml" : ".asm"),
                    as_gml ? source.text : code.assembly(entry));
    }
  }

  bool compiles_alike(CodeId entry, const std::string& text, OriginalCode& code,
                      const vm::BuiltinTable& builtins) {
    if (!trial_) {
      trial_ = new_.game;
    }
    const GmlSource source{new_.game.code[entry.index()].name, "", text};
    try {
      compile_gml(*trial_, {&source, 1}, builtins);
    } catch (const Error&) {
      return false;
    }
    OriginalCode recompiled(*trial_);
    return comparable_assembly(recompiled, entry) == comparable_assembly(code, entry);
  }

  EditContext old_, new_;
  FolderWriter writer_;
  std::optional<GameData> trial_;
  std::vector<std::string> warnings_;
};

}  // namespace

GameDifference export_difference(GameData old_game, GameData new_game, const std::string& folder,
                                 const vm::BuiltinTable& builtins) {
  return Differ(old_game, new_game, folder).run(builtins);
}

}  // namespace windlass::tools
