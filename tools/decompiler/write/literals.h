#pragma once

#include <string>
#include <string_view>

namespace windlass::tools::decompiler {

/// Text that compiles to exactly this value. Where that takes an operator, it says which.
struct Spelling {
  std::string text;
  std::string_view op;
};

Spelling spell_real(double value);

/// Studio 1.4 has no escapes, but two kinds of quotes. Throws Error unless the value is UTF-8.
Spelling spell_string(std::string_view value, bool has_escapes);

/// What stands between the quotes of a string with escapes.
std::string escape_string(std::string_view value);

}  // namespace windlass::tools::decompiler
