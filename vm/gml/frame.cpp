#include <algorithm>

#include "vm/core/struct_of.h"
#include "vm/gml/machine.h"

namespace windlass::vm::gml {

Context Frame::context() const { return {machine.host, self, other}; }

bool Frame::reaches(std::uint32_t place) const {
  return origin().first_offset <= place && place <= origin().offset;
}

std::vector<StateSection> Frame::describe() const {
  std::vector<StateSection> sections{{"Arguments", {}}, {"Locals", {}}};
  const auto lowest = -static_cast<std::int32_t>(routine->local_count);
  const auto add = [&](StateSection& section, std::int32_t number) {
    if (registers[number].kind() != Kind::Unset) {
      section.rows.push_back({register_name(*routine, number * register_size), registers[number]});
    }
  };
  for (std::uint32_t i = 0; i < argument_registers; ++i) {
    add(sections[0], static_cast<std::int32_t>(i));
  }
  for (std::int32_t i = -1; i >= lowest; --i) {
    add(sections[1], i);
  }
  if (const Ref<Object>& statics = routine->function->statics) {
    StateSection& section = sections.emplace_back(StateSection{"Statics", {}});
    for (const Symbol name : statics->variables.names()) {
      section.rows.push_back({machine.host.symbols.name(name), *statics->variables.find(name)});
    }
  }
  return sections;
}

bool Frame::set_local(std::string_view name, const Value& value) {
  for (auto i = -static_cast<std::int32_t>(routine->local_count);
       i < static_cast<std::int32_t>(argument_registers); ++i) {
    if (register_name(*routine, i * register_size) == name) {
      return RawValue::copy(registers[i], value);
    }
  }
  return false;
}

void Frame::reject_unset(std::int32_t offset) const {
  raise("the local variable {} is read before it is set", register_name(*routine, offset));
}

std::vector<Value> describe_call_stack(const Host& host) {
  constexpr std::size_t most_calls = 256;
  std::vector<Value> lines;
  for (const Activation* call = host.activation; call != nullptr && lines.size() < most_calls;
       call = call->caller) {
    lines.emplace_back(fmt::format("{} (offset {})", call->program().name, call->position()));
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
    stack.emplace_back(fmt::format("{} (offset {})", site.entry, site.offset));
  }
  std::ranges::move(describe_call_stack(host), std::back_inserter(stack));

  const std::string place = fmt::format("{}\nat {}", error.what(), stack.front().as_string());
  const std::string& script =
      error.call_stack().empty() ? frame.program().name : error.call_stack()[0].entry;
  return struct_of(host, {{"message", error.what()},
                          {"longMessage", place},
                          {"script", script},
                          {"line", -1},
                          {"stacktrace", Value::array(std::move(stack))}});
}

}  // namespace windlass::vm::gml
