#pragma once

#include <functional>
#include <set>
#include <string>

#include "formats/datawin/version.h"

namespace windlass::formats {
struct GameData;
}

namespace windlass::tools::compiler {

/// Feature flags for code generation: every way in which the official compiler's output differs
/// from one release to the next. A game's runner understands only what its own compiler wrote, so
/// we have to write the same. Each flag is true from some release on. dialect.cpp has the table,
/// and says how to add a flag.
struct Dialect {
  /// The file's version, raised to the oldest release that emits the game's bytecode.
  formats::Version version;

  /// `pushi`, `pushloc`, `pushglb` and `pushbltn` exist, and `x = x` is dropped.
  bool bytecode_15 = false;
  /// `&&` and `||` skip their right side. Studio 1.4 makes this an option of the project.
  bool short_circuits = false;
  /// `real("1")` and, until `string` takes a format, `string("a")` are constants.
  bool folds_conversions = false;
  /// Until 2.3, `self` and `other` as values are `self.id` and `other.id`, not -1 and -2.
  bool self_is_id = false;
  /// An instance's id may stand in the instruction, as an object's index does.
  bool inline_instance_ids = false;
  /// An enum's members are int64.
  bool long_enums = false;
  /// GameMaker 2.3's GML. `self.a[i]` and `other.a[i]` start with a call.
  bool modern = false;
  /// Only a function that has statics marks them as ready, and does so after them.
  bool statics_mark_themselves = false;
  /// Global built-ins have the instance type -6, and `argument[i]` and `parameter += 1` have -15.
  bool builtin_scope = false;
  /// `|=`, `&=` and `^=` keep all 64 bits of a value. Assumed unless the game's code cuts them.
  bool uncut_compound_bits = false;
  /// They widen an int32 too.
  bool long_compound_bits = false;
  /// An array's owner is a variable in one function, not a name.
  bool owners_by_function = false;
  /// An array's owner is not named again while it is known.
  bool remembers_owner = false;
  /// `true` and `false` are booleans, not integers. A folded comparison always is one.
  bool typed_booleans = false;
  /// A constructor calls its own static as a static, not through `self`.
  bool calls_statics = false;
  /// `repeat` counts down with `pushi` and tests the counter as it is.
  bool short_repeat = false;
  /// `string` takes a format.
  bool string_formats = false;
  /// `constructor.name` reads a static.
  bool static_get = false;
  /// An asset's name is a `pushref`, not a number.
  bool asset_references = false;
  /// `global` as a value is a call.
  bool global_is_call = false;
  /// The parts of a nested function's name are joined by `@`, not by `_`.
  bool at_in_names = false;
  /// A variable with no owner written has the instance type -6, and a struct's constructor is kept
  /// in a global.
  bool implicit_self = false;
  /// A script function's name as a value is a `pushref`.
  bool function_references = false;
  /// `s[$ "name"]` is read by the hash of the name.
  bool hashed_names = false;
  /// References number the kinds of asset without a gap for backgrounds. This only reports what
  /// `formats::encode_reference` does for `version`.
  bool renumbered_assets = false;
  /// A function that a static holds has that static's name in its own.
  bool statics_name_functions = false;
  /// `throw` is not preceded by a copy of the `finally` block.
  bool bare_throw = false;
  /// Constructors call `@@SetStatic@@`.
  bool set_static_call = false;
  /// Statics count as ready before their values are computed.
  bool statics_ready_first = false;
  /// Default values test and set `argumentN` as a built-in.
  bool builtin_defaults = false;
  /// An event may call a function above its declaration.
  bool event_foresight = false;
  /// An array in a struct literal is built outside the struct's constructor.
  bool arrays_outside_structs = false;
  /// An index within an accessor chain calls `@@array_get@@`, not `array_get`.
  bool internal_array_get = false;
  /// A function sees the functions declared in those around it.
  bool outer_functions_visible = false;
  /// A declared function is stored with a plain `pop`, and `{}` needs no constructor.
  bool lean_declarations = false;
  /// `exit` drops the values of switches outermost first, and nothing drops one in its `default`.
  bool loose_unwinding = false;

  /// A write to an array names the array's owner first. From 2022.2 it is an option of the project.
  bool array_owners = false;
};

using NameSet = std::set<std::string, std::less<>>;

/// What a scan of a game's existing bytecode finds.
struct Survey {
  Dialect dialect;
  /// The names that it reads as variables with no owner written.
  NameSet bare_variables;
  NameSet assigned_variables;
  NameSet local_variables;
};

/// The dialect of a known release, with the options that a new project has.
Dialect dialect_of(const formats::Version& version);

/// Detects the dialect of a compiled game, whose file does not say which release wrote it. The
/// layout of its chunks gives only a lower bound, so this matches patterns in its instructions.
Survey survey_game(const formats::GameData& game);

}  // namespace windlass::tools::compiler
