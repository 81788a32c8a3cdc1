#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "formats/datawin/version.h"

// GameMaker's built-in functions, variables and constants, whether or not Windlass implements
// them. They are listed in the text files of this folder, each of which is parsed on first use.
// docs/catalogue.md has the format and the kinds.
namespace windlass::formats {

/// The releases that have a built-in: `since <= release < until`.
struct ReleaseRange {
  Release since{0};
  Release until{UINT32_MAX};
  /// The builds of Studio 1.4 are told apart by their bytecode, since files misstate the build.
  int since_bytecode = 0;
  int until_bytecode = INT32_MAX;

  bool contains(const Version& version) const;
};

/// What a value stands for: "number", "sprite", "ds_map", or alternatives as in "layer|string".
struct ValueKinds {
  std::string_view text;

  /// The usual one.
  std::string_view first() const { return text.substr(0, text.find('|')); }
  bool contains(std::string_view kind) const;
};

struct OfficialParameter {
  std::string_view name;
  ValueKinds kinds;
  bool is_optional = false;
};

struct OfficialFunction {
  std::string_view name;
  std::vector<OfficialParameter> parameters;
  /// Of any number of further arguments. Empty if the function takes none.
  ValueKinds rest;
  ValueKinds result;
  ReleaseRange releases;

  std::size_t required_arguments() const;
  /// Empty past the last argument that the function takes.
  ValueKinds kinds_at(std::size_t position) const;
};

struct VariableTraits {
  /// One for the whole game, not one for each instance.
  bool is_global = false;
  /// With no index it means its first element.
  bool is_array = false;
  bool is_read_only = false;
};

struct OfficialVariable {
  std::string_view name;
  ValueKinds kinds;
  VariableTraits traits;
  ReleaseRange releases;
};

/// One of GML's named numbers. A name whose value has changed has a row for each value.
struct OfficialConstant {
  std::string_view name;
  double value = 0;
  /// The names that can stand in the same place, such as "vk" or "halign".
  std::string_view family;
  ReleaseRange releases;
};

/// Of every release, sorted by name.
std::span<const OfficialFunction> official_functions();
std::span<const OfficialVariable> official_variables();
/// Of every release. Within a family the usual name for a value comes first.
std::span<const OfficialConstant> official_constants();

/// Null if no release has the name.
const OfficialFunction* find_official_function(std::string_view name);
const OfficialVariable* find_official_variable(std::string_view name);

/// The value that the compiler gives a name in a game of this version.
std::optional<double> constant_value(std::string_view name, const Version& version);
/// A name of the family that compiles to `value` in a game of this version, or "".
std::string_view constant_name(std::string_view family, double value, const Version& version);
bool is_constant_family(std::string_view family);

/// What a runner does with one kind of faulty call, or what it gives for a sound one.
struct OfficialCheck {
  enum class Case : std::uint8_t {
    /// Any call. `outcome` replaces the result: "real" a boolean, and a value the lack of one.
    Result,
    TooFew,
    TooMany,
    // The argument at `position` is:
    String,
    Undefined,
    Number,
    /// A handle from 0 up that stands for nothing.
    Dead,
    Negative,
  };

  Case what = Case::Result;
  std::size_t position = 0;
  /// "throws", "as-zero", or the result as GML.
  std::string_view outcome;

  bool throws() const { return outcome == "throws"; }
};

/// The lines of checks.txt that apply to a function in this version.
std::vector<OfficialCheck> official_checks(std::string_view function, const Version& version);

enum class Presence : std::uint8_t { Present, Absent, Unknown };

/// Whether the official runner of this version has the function. Only some releases' lists of
/// functions are known, so it is `Unknown` between one that lacks it and the next, which has it.
Presence presence_in(const OfficialFunction& function, const Version& version);

}  // namespace windlass::formats
