#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace windlass::tools::decompiler {

/// The file beside a game in which a person names what the compiler dropped.
inline constexpr std::string_view user_names_file = "windlass-names.toml";

/// A kind here is that of an asset, a family of constants, "bool", "colour", "key", "instance",
/// "number" for one that has no names, or the name of one of `enums`.
struct UserNames {
  template <typename Value>
  using ByName = std::map<std::string, Value, std::less<>>;

  struct Parameter {
    /// Either may be empty.
    std::string name, kind;
  };
  struct Function {
    std::vector<Parameter> parameters;
    std::string result;
  };

  /// The members, in the order of their values.
  ByName<std::vector<std::pair<std::int64_t, std::string>>> enums;
  /// By `name`, `global.name` or `object.name`.
  ByName<std::string> variables;
  /// Likewise, the kind of an array's first index.
  ByName<std::string> indexes;
  ByName<Function> functions;

  bool empty() const {
    return enums.empty() && variables.empty() && indexes.empty() && functions.empty();
  }
  /// Null if the file does not list it.
  const Parameter* parameter(std::string_view function, std::int64_t number) const;
};

/// Errors name `path` and the line.
UserNames parse_user_names(std::string_view text, const std::string& path);

/// Empty if the folder has no such file.
UserNames read_user_names(const std::string& game_folder);

}  // namespace windlass::tools::decompiler
