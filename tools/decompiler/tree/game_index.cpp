#include "tools/decompiler/tree/game_index.h"

#include <algorithm>
#include <utility>

#include "formats/catalogue/catalogue.h"
#include "formats/datawin/entry_names.h"
#include "formats/datawin/game_data.h"
#include "tools/compiler/syntax/lexer.h"
#include "vm/core/builtins.h"

namespace windlass::tools::decompiler {
namespace {

/// The text must not depend on which built-ins Windlass has, only on GameMaker's and the game's.
const vm::BuiltinTable& no_builtins() {
  static const vm::BuiltinTable table;
  return table;
}

}  // namespace

void GameIndex::add_assets(formats::AssetKind kind) {
  std::vector<std::string_view>& by_number = assets_[formats::kind_name(kind)];
  by_number.resize(formats::asset_count(game_, kind));
  for (std::size_t i = 0; i < by_number.size(); ++i) {
    const std::string_view name = formats::asset_name(game_, {kind, static_cast<std::int32_t>(i)});
    const std::optional<compiler::Asset> asset = names_.asset(std::string(name));
    if (asset && asset->index == static_cast<std::int32_t>(i) && !names_.reference_to(*asset) &&
        is_identifier(name)) {
      by_number[i] = name;
    }
  }
}

GameIndex::GameIndex(const formats::GameData& game, UserNames user_names)
    : game_(game), names_(game, no_builtins()), user_names_(std::move(user_names)) {
  for (std::size_t i = 0; i < game.objects.size(); ++i) {
    for (const formats::Event& event : game.objects[i].events) {
      event_objects_[event.code.value] = static_cast<std::int32_t>(i);
    }
  }
  for (const formats::AssetKind kind : formats::table_kinds()) {
    add_assets(kind);
  }
  for (const formats::Script& script : game.scripts) {
    scripts_.insert(source_name(script.name));
  }
  for (std::size_t i = 0; i < game.code.size(); ++i) {
    if (game.code[i].parent) {
      nested_.emplace(game.code[i].name, CodeId::at(i));
    }
  }
}

CodeId GameIndex::nested_entry(CodeId parent, std::uint32_t offset, std::string_view name) const {
  const auto [first, last] = nested_.equal_range(name);
  const auto found = std::find_if(first, last, [&](const auto& row) {
    const formats::CodeEntry& entry = game_.code[row.second.index()];
    return entry.parent == parent && entry.start_offset == offset;
  });
  return found == last ? CodeId() : found->second;
}

std::string_view GameIndex::source_name(std::string_view stored) const {
  const std::string_view name = formats::script_of_entry(stored);
  if (!dialect().modern || name.empty()) {
    return stored;
  }
  // Only a global function can be called by its short name from another entry.
  const std::optional<compiler::KnownFunction> known = names_.function(std::string(name));
  return known && known->symbol == stored ? name : stored;
}

std::string_view GameIndex::asset_name(std::string_view kind, std::int64_t number) const {
  const auto table = assets_.find(kind);
  const bool exists = table != assets_.end() && number >= 0 && number < std::ssize(table->second);
  return exists ? table->second[number] : "";
}

std::int64_t GameIndex::asset_count(std::string_view kind) const {
  const auto table = assets_.find(kind);
  return table == assets_.end() ? 0 : std::ssize(table->second);
}

std::int64_t GameIndex::object_number(std::string_view name) const {
  const auto asset = names_.asset(std::string(name));
  return asset && asset->kind == formats::AssetKind::Object ? asset->index : -1;
}

std::int64_t GameIndex::object_of_entry(CodeId entry) const {
  const auto found = event_objects_.find(entry.value);
  return found == event_objects_.end() ? -1 : found->second;
}

std::int64_t GameIndex::family_of(std::int64_t object) const {
  if (object < 0 || object >= std::ssize(game_.objects)) {
    return -1;
  }
  while (game_.objects[object].parent.within(game_.objects)) {
    object = game_.objects[object].parent.value;
  }
  return object;
}

std::optional<double> GameIndex::number_for(std::string_view name) const {
  const std::string key(name);
  if (const auto asset = names_.asset(key)) {
    return names_.reference_to(*asset) ? std::nullopt : std::optional<double>(asset->index);
  }
  if (name == "true" || name == "false") {
    return dialect().typed_booleans ? std::nullopt : std::optional<double>(name == "true" ? 1 : 0);
  }
  if (name == "all" || name == "noone") {
    return name == "all" ? -3 : -4;
  }
  return names_.constant(key);
}

std::string_view GameIndex::constant_name(std::string_view family, std::int64_t number) const {
  const std::string_view name =
      formats::constant_name(family, static_cast<double>(number), version());
  const std::string key(name);
  return !name.empty() && names_.constant(key) && !names_.asset(key) ? name : "";
}

std::string GameIndex::reference_name(std::int64_t operand) const {
  return names_.referenced_name(static_cast<std::int32_t>(operand));
}

bool GameIndex::is_word(std::string_view name) {
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  const auto is_part = [&](char c) {
    return c == '_' || is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  };
  return !name.empty() && !is_digit(name[0]) && std::all_of(name.begin(), name.end(), is_part);
}

bool GameIndex::is_identifier(std::string_view name) const {
  return is_word(name) && !compiler::is_keyword(name, version());
}

bool GameIndex::is_constant(std::string_view name) const {
  const std::string key(name);
  return names_.asset(key) || names_.constant(key);
}

bool GameIndex::is_function(std::string_view name) const {
  return dialect().modern && names_.function(std::string(name));
}

std::optional<compiler::VariableTraits> GameIndex::builtin_variable(std::string_view name) const {
  return names_.builtin_variable(std::string(name));
}

}  // namespace windlass::tools::decompiler
