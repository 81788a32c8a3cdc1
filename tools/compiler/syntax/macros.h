#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "tools/compiler/syntax/lexer.h"

namespace windlass::tools::compiler {

using MacroTable = std::unordered_map<std::string_view, const Macro*>;

/// `configurations` begins with the one that is built, and its macros come before those of the
/// next. Macros of no configuration come last. Of two that rank alike, the later counts.
void add_macros(MacroTable& table, const TokenizedSource& source,
                const std::vector<std::string>& configurations = {"Default"});

struct MacroRules {
  /// Whether `nameof(a.b)` becomes a string, which has to happen before `a` is expanded.
  bool has_nameof = false;
  /// A macro whose whole body is a built-in's name means that built-in, even if another macro has
  /// taken the name. That is how a project replaces a built-in and still calls the original.
  std::function<bool(std::string_view)> is_builtin;
};

/// The source's tokens with each macro replaced by its body, which takes the position of the use.
/// The source's own macros come before shared ones of the same configuration. Throws a Fault.
std::vector<Token> expand_macros(const TokenizedSource& source, const MacroTable& shared,
                                 const MacroRules& rules = {});

}  // namespace windlass::tools::compiler
