#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <exception>
#include <string>
#include <string_view>
#include <vector>

namespace windlass::vm {

/// One call that was under way when an error happened.
struct CallSite {
  std::string entry;
  /// In the program's own terms: a byte offset for bytecode, a line for text.
  std::uint32_t offset = 0;
  /// `path:line`, if the code was compiled from a file.
  std::string source;
};

/// A fault in a script. Each call that it passes through adds itself to the stack.
class ScriptError : public std::exception {
 public:
  explicit ScriptError(std::string message) : message_(std::move(message)) {}

  const char* what() const noexcept override { return message_.c_str(); }
  /// The innermost call comes first.
  const std::vector<CallSite>& call_stack() const { return call_stack_; }
  void add_caller(CallSite site) { call_stack_.push_back(std::move(site)); }
  /// The message followed by the call stack, a line a call.
  std::string report() const;
  /// Puts "name: " before the message, unless the error has already left a script or a built-in.
  void blame_builtin(std::string_view name);
  /// Whether a script's `try` can catch it.
  virtual bool is_catchable() const { return true; }

 private:
  std::string message_;
  std::vector<CallSite> call_stack_;
  bool blamed_ = false;
};

/// A strict run called a built-in that Windlass lacks. A script cannot catch this.
class MissingBuiltin : public ScriptError {
 public:
  using ScriptError::ScriptError;
  bool is_catchable() const override { return false; }
};

/// A script spent its budget, or was told to stop. A script cannot catch this.
class ScriptStopped : public ScriptError {
 public:
  using ScriptError::ScriptError;
  bool is_catchable() const override { return false; }
};

[[noreturn]] void throw_script_error(fmt::string_view format, fmt::format_args arguments);

/// Stops the running script with a ScriptError.
template <typename... Arguments>
[[noreturn]] void raise(fmt::format_string<const Arguments&...> format,
                        const Arguments&... arguments) {
  throw_script_error(format, fmt::make_format_args(arguments...));
}

}  // namespace windlass::vm
