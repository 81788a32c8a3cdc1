#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "tools/compiler/syntax/lexer.h"

namespace windlass::tools::compiler {

using MacroTable = std::unordered_map<std::string_view, const Macro*>;

/// Of two macros with one name the later counts.
void add_macros(MacroTable& table, const TokenizedSource& source);

/// The source's tokens with each macro replaced by its body, which takes the position of the use.
/// The source's own macros come before the shared ones. Throws a Fault.
std::vector<Token> expand_macros(const TokenizedSource& source, const MacroTable& shared);

}  // namespace windlass::tools::compiler
