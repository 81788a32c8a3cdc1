#pragma once

#include <string>
#include <vector>

#include "vm/core/context.h"
#include "vm/core/value.h"

namespace windlass::vm {
class Activation;
}

namespace windlass::tools {

class LiveCode;

/// Where a line of the console runs.
struct ConsoleScope {
  vm::Context context;
  /// The call whose locals and arguments it can read and assign, if any.
  vm::Activation* call = nullptr;
};

/// Runs GML, and gives its value if it is one expression. Throws an Error, with a message of one
/// line, if it does not compile or fails.
vm::Value evaluate(LiveCode& code, const ConsoleScope& scope, const std::string& text);

/// The names that can finish the word at the end of `text`, sorted.
std::vector<std::string> completions(const ConsoleScope& scope, std::string_view text);
/// That word, which may be empty.
std::string_view last_word(std::string_view text);

}  // namespace windlass::tools
