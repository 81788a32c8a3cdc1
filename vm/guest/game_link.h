#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vm/core/script_backend.h"
#include "vm/guest/interpreter.h"

namespace windlass::vm {

/// What a guest program keeps between calls: its `static.` variables.
using GuestStatics = std::map<std::string, Value, std::less<>>;

/// One call's way into the game. Each machine's convention is a thin layer over this, so that
/// names, limits and errors are the same on all. Failures are ScriptErrors.
class GameLink {
 public:
  GameLink(Activation& activation, Arguments arguments, GuestStatics& statics, Meter& meter);

  Host& host() const { return context_.host; }
  Arguments arguments() const { return arguments_; }

  /// A name is `[scope.]variable[[index]]`: see docs/guests/README.md.
  Value get(std::string_view name);
  void set(std::string_view name, const Value& value);
  /// Calls a script or a built-in.
  Value call(std::string_view name, Arguments arguments);

  /// Tells the observer, if there is one, that a step is next. If there is none, a slice is next.
  bool report_step();
  /// Stops in the debugger, if one is attached.
  bool report_breakpoint();

  /// What the call gives back.
  std::optional<Value> result;

 private:
  struct Name {
    std::string_view scope;
    std::string_view variable;
    std::optional<std::int32_t> index;
  };

  static Name parse_name(std::string_view text);
  Context context_of(std::string_view scope) const;
  std::optional<Value> call_variable(const Name& name) const;
  Value read(std::string_view text);
  Value read_whole(const Name& name) const;
  void write_whole(const Name& name, const Value& value);
  Value with_element(const Value& whole, std::size_t index, const Value& element);

  Activation& activation_;
  Context context_;
  /// A copy, since the caller's stack may move during a nested call.
  std::vector<Value> arguments_;
  GuestStatics& statics_;
  Meter& meter_;
  /// Whose variables `target.` means.
  Value target_;
  std::uint32_t slices_ = 0;
};

/// For machines that have only integers: a number times `scale`, rounded and clamped.
std::int32_t to_fixed_point(double number, std::int32_t scale);

}  // namespace windlass::vm
