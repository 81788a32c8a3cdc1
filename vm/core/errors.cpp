#include "vm/core/errors.h"

#include <algorithm>

namespace windlass::vm {

std::string ScriptError::report() const {
  // Runaway recursion would otherwise bury the message.
  constexpr std::size_t max_shown = 24;
  std::string text = message_;
  for (std::size_t i = 0; i < std::min(call_stack_.size(), max_shown); ++i) {
    const CallSite& site = call_stack_[i];
    text += fmt::format("\n  {} {} at {}", i == 0 ? "in" : "called from", site.entry,
                        site.source.empty() ? fmt::format("offset {}", site.offset) : site.source);
  }
  if (call_stack_.size() > max_shown) {
    text += fmt::format("\n  and {} more calls", call_stack_.size() - max_shown);
  }
  return text;
}

void ScriptError::blame_builtin(std::string_view name) {
  if (!blamed_ && call_stack_.empty() && is_catchable() && !message_.starts_with(name)) {
    message_ = fmt::format("{}: {}", name, message_);
  }
  blamed_ = true;
}

void throw_script_error(fmt::string_view format, fmt::format_args arguments) {
  throw ScriptError(fmt::vformat(format, arguments));
}

}  // namespace windlass::vm
