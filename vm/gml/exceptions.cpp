#include "vm/gml/exceptions.h"

#include <algorithm>
#include <iterator>

#include "vm/core/name_order.h"
#include "vm/core/struct_of.h"
#include "vm/gml/machine.h"

namespace windlass::vm::gml {
namespace {

std::string message_for_script(Host& host, const ScriptError& error) {
  if (const auto* unset = dynamic_cast<const UnsetVariable*>(&error)) {
    const std::string& name = host.symbols.name(unset->name);
    const std::int32_t number = host.machine_state<NameNumbers>().number_of(unset->name);
    return unset->owner.empty()
               ? fmt::format("global variable name '{}' index ({}) not set before reading it.",
                             name, number)
               : fmt::format("Variable {}.{}({}, {}) not set before reading it.", unset->owner,
                             name, number, INT32_MIN);
  }
  constexpr std::string_view blame = "show_error: ";
  const std::string_view message = error.what();
  return std::string(message.substr(message.starts_with(blame) ? blame.size() : 0));
}

/// Names the innermost event among these entries, if there is one.
std::string event_heading(const Host& host, const std::vector<Value>& entries) {
  constexpr std::string_view prefix = "gml_Object_";
  for (const Value& entry : entries) {
    std::string_view name = entry.as_string();
    if (name.starts_with(prefix)) {
      name = name.substr(0, name.rfind('_')).substr(prefix.size() - 1);
      const std::string_view event = name.substr(name.rfind('_') + 1);
      const std::string_view object = name.substr(0, name.rfind('_'));
      return fmt::format(
          fmt::runtime(host.behaviour.compact_exceptions
                           ? "ERROR in action number 1\nof {} Event for object {}:\n"
                           : "ERROR in\naction number 1\nof {} Event\nfor object {}:\n\n\n"),
          event, object.substr(object.empty() ? 0 : 1));
    }
  }
  return {};
}

}  // namespace

std::vector<Value> describe_call_stack(const Host& host) {
  constexpr std::size_t most_calls = 256;
  std::vector<Value> lines;
  for (const Activation* call = host.activation; call != nullptr && lines.size() < most_calls;
       call = call->caller) {
    lines.emplace_back(call->program().name);
  }
  return lines;
}

Value exception_value(Frame& frame, const ScriptError& error) {
  if (const auto* thrown = dynamic_cast<const ThrownValue*>(&error)) {
    return thrown->value;
  }
  Host& host = frame.machine.host;
  std::vector<Value> stack;
  for (const CallSite& site : error.call_stack()) {
    stack.emplace_back(site.entry);
  }
  std::ranges::move(describe_call_stack(host), std::back_inserter(stack));

  const Value script = stack.front();
  const std::string message = message_for_script(host, error);
  const std::string long_message =
      fmt::format("{}{}\nat {}\n", event_heading(host, stack), message, script.as_string());
  // A game that was not compiled for debugging has no lines.
  stack.front() = script.as_string() + " (line -1)";
  Value exception = struct_of(host, {{"message", message},
                                     {"longMessage", long_message},
                                     {"script", script},
                                     {"line", 0},
                                     {"stacktrace", Value::array(std::move(stack))}});
  // A function that has no code stands for its constructor, for `instanceof` to name.
  FunctionTable& functions = host.functions();
  exception.as_object().prototype = &functions.statics(
      functions.named(host.behaviour.compact_exceptions ? "[[YYGMLException]]" : "YYGMLException"));
  return exception;
}

}  // namespace windlass::vm::gml
