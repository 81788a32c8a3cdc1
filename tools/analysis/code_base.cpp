#include "tools/analysis/code_base.h"

#include <algorithm>
#include <unordered_set>

#include "formats/assets/kinds.h"
#include "formats/base/parallel.h"
#include "formats/base/text.h"
#include "formats/datawin/entry_names.h"
#include "formats/datawin/game_data.h"
#include "tools/decompiler/decompiler.h"

namespace windlass::tools {
namespace {

/// More than anyone reads, and few enough to list at once.
constexpr std::size_t most_places = 20'000;

/// `offsets` ascend.
void append_places(std::vector<CodePlace>& places, std::string_view key, std::string_view text,
                   const std::vector<std::size_t>& offsets, std::size_t length) {
  constexpr std::size_t longest_excerpt = 200;
  std::uint32_t line = 1;
  std::size_t counted = 0;
  for (const std::size_t offset : offsets) {
    if (places.size() == most_places) {
      return;
    }
    line += line_of_offset(text.substr(counted), offset - counted) - 1;
    counted = offset;
    const std::size_t start = line_start(text, offset);
    const std::string_view excerpt = trim(text.substr(start, line_end(text, offset) - start));
    places.push_back(
        {std::string(key), offset, length, line, std::string(excerpt.substr(0, longest_excerpt))});
  }
}

CodePlace place_in(std::string_view key, std::string_view text, std::string_view part) {
  std::vector<CodePlace> places;
  append_places(places, key, text, {offset_in(text, part)}, part.size());
  return places.front();
}

bool is_seen_everywhere(const Declaration& declaration) {
  using Kind = Declaration::Kind;
  return declaration.kind == Kind::Macro || declaration.kind == Kind::Enum ||
         declaration.kind == Kind::Global ||
         (declaration.kind == Kind::Function && declaration.is_top_level);
}

std::string decompile_or_explain(const Decompiler& decompiler, std::size_t entry) {
  try {
    return decompiler.decompile(CodeId::at(entry)).text;
  } catch (const Error& error) {
    return fmt::format("// This entry cannot be read: {}\n", error.what());
  }
}

}  // namespace

CodeBase::CodeBase(std::shared_ptr<const formats::GameData> original,
                   std::shared_ptr<const formats::GameData> named)
    : original_(std::move(original)), game_(std::move(named)) {
  for (std::size_t i = 0; original_ && i < original_->code.size(); ++i) {
    const formats::CodeEntry& entry = original_->code[i];
    outer_entries_.try_emplace(entry.name, entry.parent ? entry.parent.index() : i);
    decompiled_.emplace_back();
  }
}

CodeBase::~CodeBase() = default;

bool CodeBase::has_escapes() const { return game_->version.is_studio2(); }

void CodeBase::put(const std::string& key, std::string entry, std::string text) {
  Source& source = sources_[key] = {std::move(entry), std::move(text)};
  source.declarations = find_declarations(source.text, has_escapes());
}

const Decompiler& CodeBase::decompiler() {
  if (!decompiler_) {
    decompiler_ = std::make_unique<Decompiler>(*original_);
  }
  return *decompiler_;
}

const std::string& CodeBase::decompiled(std::string_view entry) {
  static const std::string none;
  const auto found = outer_entries_.find(entry);
  if (found == outer_entries_.end()) {
    return none;
  }
  std::optional<std::string>& text = decompiled_[found->second];
  if (!text) {
    text = decompile_or_explain(decompiler(), found->second);
  }
  return *text;
}

const std::string& CodeBase::text(std::string_view key) {
  const auto source = sources_.find(key);
  return source != sources_.end() ? source->second.text : decompiled(key);
}

std::string CodeBase::key_of_entry(std::string_view entry) const {
  if (const auto found = outer_entries_.find(entry); found != outer_entries_.end()) {
    entry = original_->code[found->second].name;
  }
  const auto source =
      std::ranges::find_if(sources_, [&](const auto& each) { return each.second.entry == entry; });
  return source != sources_.end() ? source->first : std::string(entry);
}

std::vector<std::pair<std::string_view, std::string_view>> CodeBase::all_texts() {
  std::vector<std::pair<std::string_view, std::string_view>> texts;
  std::unordered_set<std::string_view> replaced;
  for (const auto& [key, source] : sources_) {
    texts.emplace_back(key, source.text);
    replaced.insert(source.entry);
  }
  if (decompiled_.empty()) {
    return texts;
  }
  const Decompiler& reader = decompiler();
  for_each_in_parallel(decompiled_.size(), [&](std::size_t i) {
    if (!decompiled_[i] && !original_->code[i].parent) {
      decompiled_[i] = decompile_or_explain(reader, i);
    }
  });
  for (std::size_t i = 0; i < decompiled_.size(); ++i) {
    if (decompiled_[i] && !replaced.contains(original_->code[i].name)) {
      texts.emplace_back(original_->code[i].name, *decompiled_[i]);
    }
  }
  return texts;
}

std::vector<CodePlace> CodeBase::search(std::string_view wanted) {
  std::vector<CodePlace> places;
  const std::string needle = ascii_lower(wanted);
  if (needle.empty()) {
    return places;
  }
  for (const auto& [key, text] : all_texts()) {
    const std::string lower = ascii_lower(text);
    std::vector<std::size_t> offsets;
    for (std::size_t at = lower.find(needle); at != std::string::npos;
         at = lower.find(needle, at + needle.size())) {
      offsets.push_back(at);
    }
    append_places(places, key, text, offsets, needle.size());
  }
  return places;
}

std::vector<CodePlace> CodeBase::uses(std::string_view name) {
  std::vector<CodePlace> places;
  for (const auto& [key, text] : all_texts()) {
    append_places(places, key, text, find_word(text, name, has_escapes()), name.size());
  }
  return places;
}

std::optional<CodeBase::Found> CodeBase::find_global(std::string_view name) {
  const auto is_it = [&](const Declaration& each) {
    return each.name == name && is_seen_everywhere(each);
  };
  for (const auto& [key, source] : sources_) {
    if (const auto found = std::ranges::find_if(source.declarations, is_it);
        found != source.declarations.end()) {
      return Found{key, *found};
    }
  }
  const std::string key = key_of_entry(formats::script_entry_name(name));
  for (const Declaration& declaration : find_declarations(text(key), has_escapes())) {
    if (is_it(declaration)) {
      return Found{key, declaration};
    }
  }
  return std::nullopt;
}

// A script of before 2.3 does not declare itself, and an object begins in its Create event.
std::optional<CodePlace> CodeBase::find_script_or_object(std::string_view name) {
  std::vector<std::string> entries{formats::script_entry_name(name),
                                   formats::global_script_entry_name(name)};
  if (const auto object = formats::find_asset(*game_, formats::AssetKind::Object, name)) {
    for (const formats::Event& event : game_->objects[object->index].events) {
      if (event.code.within(game_->code)) {
        entries.push_back(game_->code[event.code.index()].name);
      }
    }
  }
  for (const std::string& entry : entries) {
    const std::string key = key_of_entry(entry);
    if (const std::string_view code = text(key); !code.empty()) {
      return place_in(key, code, code.substr(0, 0));
    }
  }
  return std::nullopt;
}

std::optional<CodePlace> CodeBase::find_member(std::string_view name, std::string_view owner) {
  std::optional<CodePlace> best;
  int best_rank = -1;
  for (const auto& [key, code] : all_texts()) {
    if (code.find(name) == std::string_view::npos) {
      continue;
    }
    for (const Declaration& each : find_declarations(code, has_escapes())) {
      if (each.name != name || each.kind == Declaration::Kind::Local) {
        continue;
      }
      // A variable is set in many places, and most likely comes into being in a Create event.
      const int rank =
          (each.owner == owner ? 2 : 0) + (key.find("Create") != std::string_view::npos ? 1 : 0);
      if (rank > best_rank) {
        best = place_in(key, code, each.name);
        best_rank = rank;
      }
    }
  }
  return best;
}

std::optional<CodePlace> CodeBase::definition(std::string_view key, std::size_t offset) {
  const std::string_view code = text(key);
  const std::string_view name = word_at(code, offset);
  if (name.empty()) {
    return std::nullopt;
  }
  const std::optional<std::string_view> owner = owner_of(code, name);
  if (!owner) {
    std::optional<std::string_view> local;
    for (const Declaration& each : find_declarations(code, has_escapes())) {
      if (each.kind == Declaration::Kind::Local && each.name == name &&
          each.name.data() <= name.data()) {
        local = each.name;
      }
    }
    if (local) {
      return place_in(key, code, *local);
    }
    if (const std::optional<Found> found = find_global(name)) {
      return place_in(found->key, text(found->key), found->declaration.name);
    }
    if (std::optional<CodePlace> place = find_script_or_object(name)) {
      return place;
    }
  }
  return find_member(name, owner.value_or(""));
}

}  // namespace windlass::tools
