#include <algorithm>
#include <utility>

#include "tools/compiler/codegen/generator.h"

namespace windlass::tools::compiler {
namespace {

constexpr std::int64_t first_instance_id = 100000;
/// The size of a value on the stack, in units of four bytes.
constexpr int value_size = 4;

/// Searches a node and what it is made of, but not the arguments of calls or the bodies of
/// functions.
template <typename Predicate>
bool has_part(const Node& node, Predicate matches) {
  return matches(node) || (!node.is(Kind::Call) && !node.is(Kind::Function) &&
                           std::ranges::any_of(node.children, [&](const Node& child) {
                             return has_part(child, matches);
                           }));
}

bool has_array_literal(const Node& node) {
  return has_part(node, [](const Node& part) { return part.is_call_of("@@NewGMLArray@@"); });
}

bool has_element(const Node& node) {
  return has_part(node, [](const Node& part) { return part.is(Kind::Index); });
}

std::int64_t small_hash(std::string_view name) {
  std::int64_t hash = 0;
  for (const char c : name) {
    hash = (hash * 31 + static_cast<unsigned char>(c)) % 30011;
  }
  return hash;
}

}  // namespace

/// Pushes whose variable is meant, and returns the size of that.
int Generator::instance(const Node& owner) {
  const DataType type = value(owner);
  if (type == DataType::Variable && dialect_.modern) {
    number(static_cast<double>(InstanceType::StackTop));
    return value_size + 1;
  }
  out_.convert(type, DataType::Int32);
  return 1;
}

Generator::Address Generator::address(const Node& place, bool for_writing) {
  if (place.is(Kind::Variable)) {
    return {&place, place.integer >= first_instance_id ? Access::RoomInstance : Access::Plain};
  }
  if (place.is(Kind::Member)) {
    return {&place, Access::StackTop, instance(place[0])};
  }
  if (!place[0].is(Kind::Index)) {
    return element_address(place, Access::Element);
  }
  if (place[0][0].is(Kind::Index)) {
    address(place[0], for_writing);
    out_.emit_break(BreakCode::PushArrayContainer);
  } else {
    const Access access = for_writing ? Access::ArrayToWrite : Access::ArrayToRead;
    access_variable(Opcode::Push, element_address(place[0], access), DataType::Variable);
  }
  value_as(place[1], DataType::Int32);
  return {nullptr, Access::Element, value_size + 1};
}

Generator::Address Generator::element_address(const Node& element, Access access) {
  constexpr int row_length = 32000;
  const Node& array = element[0];
  int size = 1;
  if (array.is(Kind::Member)) {
    size = instance(array[0]);
  } else {
    number(static_cast<double>(instance_type_of(array)));
  }
  value_as(element[1], DataType::Int32);
  if (element.children.size() == 3) {
    out_.emit_break(BreakCode::CheckIndex);
    out_.push_int32(row_length);
    out_.emit(Opcode::Mul, DataType::Int32, DataType::Int32);
    value_as(element[2], DataType::Int32);
    out_.emit_break(BreakCode::CheckIndex);
    out_.emit(Opcode::Add, DataType::Int32, DataType::Int32);
  }
  return {&array, access, size + 1};
}

std::int64_t Generator::instance_type_of(const Node& variable) const {
  const bool is_implicit = variable.is_in(InstanceType::Self) && !variable.qualified;
  return is_implicit && dialect_.implicit_self ? static_cast<int>(InstanceType::Builtin)
                                               : variable.integer;
}

void Generator::access_variable(Opcode opcode, const Address& address, DataType type1,
                                DataType type2) {
  const Node& variable = *address.variable;
  std::int64_t low = 0;
  if (address.access == Access::Plain) {
    low = instance_type_of(variable);
  } else if (address.access == Access::RoomInstance) {
    low = variable.integer - first_instance_id;
  }

  // From 2.3 an element's row in VARI says nothing of its scope.
  InstanceType scope = InstanceType::Self;
  if (address.access == Access::Plain || !dialect_.modern) {
    for (const auto own : {InstanceType::Local, InstanceType::Global, InstanceType::Static}) {
      scope = variable.is_in(own) ? own : scope;
    }
    scope = variable.is_in(InstanceType::Argument) ? InstanceType::Builtin : scope;
  }
  if (variable.is_in(InstanceType::Local)) {
    declare_local(variable.text);
  }
  out_.emit({opcode, type1, type2, address.access, static_cast<std::int16_t>(low)},
            {Reference::Type::Variable, variable.text, scope});
}

void Generator::declare_local(const std::string& name) {
  constexpr std::size_t most_locals = 8000;
  std::vector<std::string>& locals = frame().locals;
  if (std::ranges::find(locals, name) == locals.end()) {
    if (locals.size() == most_locals) {
      throw Fault(out_.position(), "there are too many local variables");
    }
    locals.push_back(name);
  }
}

formats::DataType Generator::load(const Node& place) {
  const Address found = address(place, false);
  if (found.variable == nullptr) {
    out_.emit_break(BreakCode::PushArrayFinal);
    return DataType::Variable;
  }
  Opcode opcode = Opcode::Push;
  if (found.access == Access::Plain && dialect_.bytecode_15) {
    if (place.is_in(InstanceType::Local)) {
      opcode = Opcode::PushLocal;
    } else if (place.is_in(InstanceType::Global)) {
      opcode = Opcode::PushGlobal;
    } else if (place.is_in(InstanceType::Builtin)) {
      opcode = Opcode::PushBuiltin;
    } else if (place.is_in(InstanceType::Self) && !(place.qualified && dialect_.modern)) {
      const std::optional<VariableTraits> builtin = names_.builtin_variable(place.text);
      opcode = builtin && builtin->is_global ? Opcode::PushBuiltin : opcode;
    }
  }
  access_variable(opcode, found, DataType::Variable);
  return DataType::Variable;
}

void Generator::store(const Node& place, DataType type) {
  if (place.is(Kind::Index) && dialect_.modern) {
    out_.convert(std::exchange(type, DataType::Variable), DataType::Variable);
  }
  const Address found = address(place, true);
  if (found.variable == nullptr) {
    out_.emit_break(BreakCode::PopArrayFinal);
  } else {
    access_variable(Opcode::Pop, found, DataType::Variable, type);
  }
}

/// Leaves the address on the stack, under the value.
Generator::Address Generator::load_for_update(const Node& place, bool is_step) {
  const Address found = address(place, true);
  if (is_step && found.size == 2 && dialect_.bytecode_15 && !dialect_.modern) {
    out_.emit(Opcode::Dup, DataType::Int64);
  } else if (found.size > 0) {
    out_.emit(Opcode::Dup, DataType::Int32, {}, found.size - 1);
  }
  if (found.variable != nullptr) {
    access_variable(Opcode::Push, found, DataType::Variable);
    return found;
  }
  if (!is_step) {
    out_.emit_break(BreakCode::SaveArrayReference);
  }
  out_.emit_break(BreakCode::PushArrayFinal);
  return found;
}

void Generator::store_update(const Address& address) {
  if (address.variable == nullptr) {
    out_.move_under(DataType::Int32, value_size, address.size);
    out_.emit_break(BreakCode::PopArrayFinal);
  } else {
    // An int32 as the first type says that the address lies under the value.
    access_variable(Opcode::Pop, address, address.size > 0 ? DataType::Int32 : DataType::Variable,
                    DataType::Variable);
  }
}

void Generator::assignment(const Node& node) {
  const bool was_set = owner_is_set_;
  if (names_owners() &&
      (has_element(node[0]) || has_array_literal(node[0]) || has_array_literal(node[1]))) {
    claim_array(&node[0]);
    owner_is_set_ = true;
  }
  if (node.op == Operator::None) {
    store(node[0], value(node[1]));
  } else if (node.op == Operator::Nullish) {
    nullish_assignment(node);
  } else {
    compound_assignment(node);
  }
  owner_is_set_ = was_set;
}

void Generator::compound_assignment(const Node& node) {
  // Before the built-in scope, a parameter that is updated goes by the name of the built-in.
  const Node as_builtin = make_variable(node.position, node[0].text, InstanceType::Self);
  const bool is_renamed = node[0].is_in(InstanceType::Argument) && !dialect_.builtin_scope;
  const Address found = load_for_update(is_renamed ? as_builtin : node[0], false);
  const DataType given = value(node[1]);
  DataType type = given == DataType::Bool ? DataType::Int32 : given;
  if (is_bitwise(node.op) || node.op == Operator::ShiftLeft || node.op == Operator::ShiftRight) {
    const bool is_long = dialect_.long_compound_bits || given == DataType::Int64 ||
                         (dialect_.uncut_compound_bits && type != DataType::Int32);
    type = is_long ? DataType::Int64 : DataType::Int32;
  }
  out_.convert(given, type);
  operation(node.op, DataType::Variable, type);
  if (found.variable == nullptr) {
    out_.emit_break(BreakCode::RestoreArrayReference);
  }
  store_update(found);
}

void Generator::nullish_assignment(const Node& node) {
  const Label has_value = out_.new_label();
  const Label end = out_.new_label();
  load(node[0]);
  out_.emit_break(BreakCode::IsNullish);
  out_.branch(Opcode::BranchFalse, has_value);
  out_.emit(Opcode::Discard, DataType::Variable);
  value_as(node[1], DataType::Variable);
  store(node[0], DataType::Variable);
  out_.branch(Opcode::Branch, end);
  out_.bind(has_value);
  out_.emit(Opcode::Discard, DataType::Variable);
  out_.bind(end);
}

void Generator::step(const Node& node, bool keeps_value) {
  const bool was_set = owner_is_set_;
  const bool claims = names_owners() && (has_element(node[0]) || has_array_literal(node[0]));
  if (claims) {
    claim_array(&node[0]);
    owner_is_set_ = true;
  }
  const Address found = load_for_update(node[0], true);
  const auto keep_value_if = [&](Kind kind) {
    if (!node.is(kind) || !(keeps_value || claims)) {
      return;
    }
    out_.emit(Opcode::Dup, DataType::Variable);
    if (found.size > 0 && dialect_.modern) {
      out_.move_under(DataType::Int32, value_size, found.size + value_size);
    } else if (found.size > 0) {
      out_.emit(Opcode::Pop, DataType::Int16, DataType::Variable, found.size + value_size);
    }
  };
  keep_value_if(Kind::PostStep);
  out_.emit(Opcode::Push, DataType::Int16, {}, 1);
  operation(node.op, DataType::Variable, DataType::Int32);
  keep_value_if(Kind::PreStep);
  store_update(found);
  if (claims && !keeps_value) {
    out_.emit(Opcode::Discard, DataType::Variable);
  }
  owner_is_set_ = was_set;
}

void Generator::locals(const Node& node) {
  for (const Node& field : node.children) {
    declare_local(field.text);
    if (field.children.empty()) {
      continue;
    }
    const Node local = make_variable(field.position, field.text, InstanceType::Local);
    const bool was_set = owner_is_set_;
    out_.mark(field.position);
    if (names_owners() && has_array_literal(field[0])) {
      claim_array(&local);
      owner_is_set_ = true;
    }
    store(local, value(field[0]));
    owner_is_set_ = was_set;
  }
}

std::int64_t Generator::owner_number(const Node& variable, bool is_indexed) const {
  if (dialect_.implicit_self && is_indexed) {
    return static_cast<int>(InstanceType::Builtin);
  }
  const std::int64_t hash = small_hash(variable.text);
  if (names_.builtin_variable(variable.text) && !variable.text.starts_with("argument")) {
    return hash;
  }
  return first_instance_id + names_.variable_slot(variable.text).value_or(hash);
}

// A write copies an array unless its token is the one that the array was last written with. The
// token is made of a number for the variable and one for the function, which is 1 outside
// functions.
void Generator::claim_array(const Node* place) {
  std::int64_t token = 0;
  if (dialect_.owners_by_function) {
    const int function = frame().function;
    token = (function < 0 ? 1 : 2 + (small_hash(entry_) + function) % 15013) << 16;
  }
  if (place != nullptr) {
    const Node* variable = place;
    while (variable->is(Kind::Index)) {
      variable = &(*variable)[0];
    }
    token *= variable->is(Kind::Member) || variable->qualified ? 2 : 1;
    token += owner_number(*variable, variable != place);
  }
  token &= INT32_MAX;
  if (std::exchange(owner_, token) != token || !dialect_.remembers_owner) {
    number(static_cast<double>(token));
    out_.emit_break(BreakCode::SetArrayOwner);
  }
}

void Generator::forget_owner_unless(std::int64_t owner) {
  if (owner_ != owner) {
    owner_ = unknown_owner;
  }
}

}  // namespace windlass::tools::compiler
