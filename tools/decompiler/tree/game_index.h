#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "formats/base/id.h"
#include "tools/compiler/names/game_names.h"
#include "tools/decompiler/names/user_names.h"

namespace windlass::tools::decompiler {

/// A game's names, from numbers to text. Each answer is checked against what the compiler would
/// make of that text, so the two cannot drift apart.
class GameIndex {
 public:
  explicit GameIndex(const formats::GameData& game, UserNames user_names = {});

  const formats::GameData& data() const { return game_; }
  const compiler::Dialect& dialect() const { return names_.dialect(); }
  const formats::Version& version() const { return dialect().version; }

  const UserNames& user_names() const { return user_names_; }

  /// The function that starts at this offset of `parent`, if it has this name.
  CodeId nested_entry(CodeId parent, std::uint32_t offset, std::string_view name) const;
  /// How source code spells a row of FUNC.
  std::string_view source_name(std::string_view stored) const;
  /// Whether the game itself defines a function of this name.
  bool is_script(std::string_view name) const { return scripts_.contains(name); }

  /// `kind` is a `formats::kind_name`, such as "sprite".
  bool is_asset_kind(std::string_view kind) const { return assets_.contains(kind); }
  /// An asset's name that compiles to this number, or "".
  std::string_view asset_name(std::string_view kind, std::int64_t number) const;
  /// How many assets there are of the kind.
  std::int64_t asset_count(std::string_view kind) const;
  /// The index of the object of this name, or -1.
  std::int64_t object_number(std::string_view name) const;
  /// The object whose event an entry is, or -1.
  std::int64_t object_of_entry(CodeId entry) const;
  /// The topmost ancestor of an object, or -1 for a number that is no object's.
  std::int64_t family_of(std::int64_t object) const;
  /// The number that the name of an asset or constant compiles to, if it is a plain number.
  std::optional<double> number_for(std::string_view name) const;
  /// A constant of the family that compiles to this number, or "".
  std::string_view constant_name(std::string_view family, std::int64_t number) const;
  /// What compiles to a `pushref` with this operand.
  std::string reference_name(std::int64_t operand) const;

  /// Whether the name can stand after a dot, where keywords can too.
  static bool is_word(std::string_view name);
  /// Whether it can stand alone.
  bool is_identifier(std::string_view name) const;
  /// Whether a bare name would mean an asset or a constant.
  bool is_constant(std::string_view name) const;
  /// Whether a bare name that is read would mean a function.
  bool is_function(std::string_view name) const;
  std::optional<compiler::VariableTraits> builtin_variable(std::string_view name) const;

 private:
  void add_assets(formats::AssetKind kind);

  const formats::GameData& game_;
  compiler::GameNames names_;
  std::unordered_map<std::string_view, std::vector<std::string_view>> assets_;
  std::unordered_set<std::string_view> scripts_;
  std::unordered_multimap<std::string_view, CodeId> nested_;
  std::unordered_map<std::int32_t, std::int32_t> event_objects_;
  UserNames user_names_;
};

}  // namespace windlass::tools::decompiler
