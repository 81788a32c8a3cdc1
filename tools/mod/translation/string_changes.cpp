#include "tools/mod/translation/string_changes.h"

#include <algorithm>
#include <unordered_set>

#include "formats/base/error.h"
#include "formats/base/text.h"
#include "formats/bytecode/encoding.h"

namespace windlass::tools {
namespace {

/// The texts outside the string table that a player can see.
template <typename Game, typename Visit>
void for_each_caption(Game& game, const Visit& visit) {
  visit(game.general.display_name);
  for (auto& room : game.rooms) {
    visit(room.caption);
    for (auto& layer : room.layers) {
      for (auto& item : layer.texts) {
        visit(item.text);
      }
    }
  }
}

[[noreturn]] void fail_unknown_text(const formats::GameData& game, const ModFile& file,
                                    const std::string& text) {
  NearNames near(text);
  for (const std::string& known : game.strings) {
    near.consider(known);
  }
  fail("{}: the game has no text {}{}", file.path, quote(text),
       near.best().empty() ? "" : fmt::format("; did you mean {}?", quote(near.best())));
}

}  // namespace

std::vector<std::string> visible_strings(const formats::GameData& game) {
  std::vector<std::string> texts;
  std::unordered_set<std::string_view> seen{""};
  const auto add = [&](const std::string& text) {
    if (seen.insert(text).second) {
      texts.push_back(text);
    }
  };
  for_each_caption(game, add);
  const auto add_id = [&](StringId id) {
    if (id.within(game.strings)) {
      add(game.strings[id.index()]);
    }
  };
  constexpr std::uint32_t push_string = 0xC006;
  for (const formats::CodeEntry& entry : game.code) {
    if (entry.replacement) {
      for (const formats::Instruction& instruction : *entry.replacement) {
        add_id(instruction.type1 == formats::DataType::String ? instruction.string : StringId());
      }
      continue;
    }
    const Bytes bytes = entry.bytecode.bytes();
    formats::scan_instructions(
        bytes, game.version.bytecode, [&](std::uint32_t word, std::size_t at) {
          add_id(word >> 16 == push_string ? StringId::at(formats::word_at(bytes, at + 4))
                                           : StringId());
        });
  }
  return texts;
}

void apply_strings(EditContext& context, const ModList& mods) {
  const std::vector<const ModFile*> files = files_in(mods, "");
  if (files.empty()) {
    return;
  }
  formats::GameData& game = context.game;
  const std::vector<std::string> shown = visible_strings(game);
  const std::unordered_set<std::string_view> visible(shown.begin(), shown.end());
  const std::unordered_set<std::string_view> stored(game.strings.begin(), game.strings.end());
  std::map<std::string, std::string> translations;
  for (const ModFile* file : files) {
    for (const auto& [old_text, new_text] : Properties::read_file(file->path).texts()) {
      if (old_text == new_text) {
        continue;
      }
      if (!visible.contains(old_text) && !stored.contains(old_text)) {
        fail_unknown_text(game, *file, old_text);
      }
      if (!visible.contains(old_text)) {
        context.warnings.push_back(
            fmt::format("{}: no code uses the text {}, and the names of assets "
                        "and variables do not change",
                        file->path, quote(old_text)));
      }
      context.claim(*file, "the text " + quote(old_text), new_text);
      translations[old_text] = new_text;
    }
  }
  const auto translate = [&](std::string& text) {
    if (const auto found = translations.find(text); found != translations.end()) {
      text = found->second;
    }
  };
  std::for_each(game.strings.begin(), game.strings.end(), translate);
  for_each_caption(game, translate);
}

}  // namespace windlass::tools
