#include "tools/mod/translation/string_changes.h"

#include <algorithm>
#include <map>
#include <memory>
#include <set>
#include <unordered_set>
#include <utility>

#include "formats/base/error.h"
#include "formats/base/text.h"
#include "formats/bytecode/encoding.h"
#include "tools/mod/translation/catalogue_files.h"
#include "tools/mod/translation/occurrences.h"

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

/// A spreadsheet does not keep the kind of a line end.
std::string with_plain_line_ends(std::string text) {
  for (auto at = text.find('\r'); at != std::string::npos; at = text.find('\r', at)) {
    text.replace(at, text.compare(at, 2, "\r\n") == 0 ? 2 : 1, "\n");
  }
  return text;
}

class Translator {
 public:
  explicit Translator(EditContext& context) : context_(context), game_(context.game) {}

  void read(const ModFile& file) {
    std::vector<formats::Message> messages = read_translations(file);
    const bool is_json = file.ending == ".json";
    // With a context, a text that stays as it is can be an exception to a general translation.
    std::erase_if(messages, [&](const formats::Message& one) {
      return (one.translation.empty() && !is_json) ||
             (one.translation == one.source && one.context.empty());
    });
    if (const std::size_t fuzzy =
            std::erase_if(messages, [](const formats::Message& one) { return one.is_fuzzy; })) {
      context_.warn("{}: {} translation{} marked fuzzy, and so not used", file.path, fuzzy,
                    fuzzy == 1 ? " is" : "s are");
    } else if (messages.empty() && !is_json) {
      context_.warn("{}: has no translation filled in", file.path);
    }
    if (!messages.empty() && found_.empty()) {
      survey();
    }
    std::size_t stale = 0;
    for (const formats::Message& message : messages) {
      const std::string place =
          message.line == 0 ? file.path : fmt::format("{}:{}", file.path, message.line);
      if (!add(file, place, message)) {
        warn_of_stale(place, message, ++stale);
      }
    }
  }

  void apply() {
    std::vector<std::string> results;
    results.reserve(found_.size());
    for (std::size_t i = 0; i < found_.size(); ++i) {
      results.push_back(result_for(i));
    }
    warn_of_split_comparisons(results);
    // Changed in its place, a string needs no change to the code that pushes it.
    for (std::string& text : game_.strings) {
      if (const auto wish = general_.find(text); wish != general_.end()) {
        text = wish->second.text;
      }
    }
    std::map<CodeId, std::vector<formats::Instruction>> changed;
    for (std::size_t i = 0; i < found_.size(); ++i) {
      const Occurrence& one = found_[i];
      const auto wish = general_.find(one.text);
      if (one.caption != nullptr) {
        *one.caption = results[i];
      } else if (results[i] != (wish != general_.end() ? wish->second.text : one.text)) {
        if (!changed.contains(one.entry)) {
          changed[one.entry] = formats::decode_entry(game_, one.entry);
        }
        changed[one.entry][one.instruction].string = new_string(results[i]);
      }
      // The window's caption is drawn by the system.
      for (std::string_view rest = results[i];
           results[i] != one.text && one.context != "title" && !rest.empty();) {
        context_.translated_characters.insert(take_code_point(rest));
      }
    }
    for (auto& [entry, code] : changed) {
      game_.code[entry.index()].replacement =
          std::make_shared<const std::vector<formats::Instruction>>(std::move(code));
    }
  }

 private:
  struct Wish {
    std::string text;
    /// For warnings.
    std::string place;
  };

  void survey() {
    const Decompiler decompiler(game_, {});
    found_ = find_occurrences(game_, &decompiler);
    for (std::size_t i = 0; i < found_.size(); ++i) {
      by_text_[with_plain_line_ends(found_[i].text)].push_back(i);
    }
  }

  bool add(const ModFile& file, const std::string& place, const formats::Message& message) {
    const auto candidates = by_text_.find(with_plain_line_ends(message.source));
    bool fits = false;
    for (const std::size_t i :
         candidates != by_text_.end() ? candidates->second : std::vector<std::size_t>()) {
      const Occurrence& one = found_[i];
      if ((file.ending != ".csv" && one.text != message.source) ||
          (!message.context.empty() && one.context != message.context)) {
        continue;
      }
      fits = true;
      Wish wish{message.translation, place};
      if (file.ending == ".csv" && one.text.find("\r\n") != std::string::npos) {
        for (auto at = wish.text.find('\n'); at != std::string::npos;
             at = wish.text.find('\n', at + 2)) {
          wish.text.insert(at, "\r");
        }
      }
      context_.claim(file,
                     fmt::format("the text {}{}{}", quote(one.text),
                                 message.context.empty() ? "" : " of ", message.context),
                     wish.text);
      (message.context.empty() ? general_[one.text] : particular_[i]) = std::move(wish);
    }
    return fits;
  }

  void warn_of_stale(const std::string& place, const formats::Message& message, std::size_t count) {
    // Looking for near texts is slow in a large game.
    constexpr std::size_t max_hints = 20;
    if (by_text_.contains(with_plain_line_ends(message.source)) && !message.context.empty()) {
      context_.warn("{}: {} has no text {}, though {} has", place, message.context,
                    quote(message.source),
                    found_[by_text_[with_plain_line_ends(message.source)][0]].context);
    } else if (count <= max_hints && std::ranges::count(game_.strings, message.source) > 0) {
      context_.warn(
          "{}: no code uses the text {}, and the names of assets and variables do not change",
          place, quote(message.source));
    } else {
      NearNames near(message.source);
      for (auto row = by_text_.begin(); count <= max_hints && row != by_text_.end(); ++row) {
        near.consider(row->first);
      }
      context_.warn(
          "{}: the game has no text {}{}", place, quote(message.source),
          near.best().empty() ? "" : fmt::format("; did you mean {}?", quote(near.best())));
    }
  }

  /// The use of a text that reaches its function by way of a variable is taken from the places
  /// where the same text is used directly.
  TextUse likely_use(const Occurrence& one) {
    for (const std::size_t other : by_text_[with_plain_line_ends(one.text)]) {
      if (one.use == TextUse::Unknown &&
          (found_[other].use == TextUse::Layer || found_[other].use == TextUse::Asset)) {
        return found_[other].use;
      }
    }
    return one.use;
  }

  std::string result_for(std::size_t index) {
    const Occurrence& one = found_[index];
    const bool is_particular = particular_.contains(index);
    if (!is_particular && !general_.contains(one.text)) {
      return one.text;
    }
    const Wish& wish = is_particular ? particular_[index] : general_[one.text];
    const TextUse use = is_particular ? one.use : likely_use(one);
    if (wish.text == one.text || describe_use(use).empty() || use == TextUse::Compared) {
      if (use == TextUse::Unknown && wish.text != one.text && one.text.size() < 64 &&
          names_something(game_, TextUse::Layer, one.text) &&
          warned_.insert(wish.place + one.text).second) {
        context_.warn("{}: {} is translated in {}, but a layer has that name too", wish.place,
                      quote(one.text), one.context);
      }
      return wish.text;
    }
    // To name another layer or asset that exists is a way to choose a translated one.
    const bool stays =
        names_something(game_, use, one.text) && !names_something(game_, use, wish.text);
    if (warned_.insert(wish.place + one.text).second) {
      context_.warn("{}: in {}, {} is {}, {}", wish.place, one.context, quote(one.text),
                    describe_use(use),
                    stays ? "so it is not translated there" : "and is translated all the same");
    }
    return stays ? one.text : wish.text;
  }

  void warn_of_split_comparisons(const std::vector<std::string>& results) {
    for (const auto& [text, places] : by_text_) {
      const auto compared = std::ranges::find(places, TextUse::Compared,
                                              [&](std::size_t i) { return found_[i].use; });
      for (std::size_t k = 0; compared != places.end() && k < places.size(); ++k) {
        const Occurrence& one = found_[places[k]];
        if (one.use == TextUse::Unknown && results[places[k]] != results[*compared]) {
          context_.warn("the text {} becomes {} in {}, but {} compares with {}", quote(one.text),
                        quote(results[places[k]]), one.context, found_[*compared].context,
                        quote(results[*compared]));
          break;
        }
      }
    }
  }

  /// The editor's index of strings would not notice those that were changed in their places.
  StringId new_string(const std::string& text) {
    const auto [row, is_new] = added_.try_emplace(text, StringId::at(game_.strings.size()));
    if (is_new) {
      game_.strings.push_back(text);
    }
    return row->second;
  }

  EditContext& context_;
  formats::GameData& game_;
  std::vector<Occurrence> found_;
  std::map<std::string, std::vector<std::size_t>> by_text_;
  /// For every place of a text, and for one of `found_`.
  std::map<std::string, Wish> general_;
  std::map<std::size_t, Wish> particular_;
  std::set<std::string> warned_;
  std::map<std::string, StringId> added_;
};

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
  Translator translator(context);
  for (const ModFile* file : files_in(mods, "")) {
    if (is_translation_file(*file)) {
      translator.read(*file);
    }
  }
  translator.apply();
}

}  // namespace windlass::tools
