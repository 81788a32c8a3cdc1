#include <algorithm>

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

}  // namespace windlass::vm::gml
