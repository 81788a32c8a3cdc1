#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "formats/datawin/entry_names.h"
#include "tools/compiler/codegen/generator.h"

namespace windlass::tools::compiler {
namespace {

/// `dup` has one byte for how many values it moves.
constexpr std::size_t most_moved_values = 255;

bool is_function_name(const Node& node) {
  return node.is(Kind::FunctionName) || node.is(Kind::OwnFunction);
}

bool has_written_owner(const Node& node) {
  return node.is(Kind::Member) || (node.is(Kind::Variable) && node.qualified);
}

/// Whether a chain of method calls starts with a call that is not a method's: `f().a().b`.
bool starts_with_plain_call(const Node& member) {
  const Node* link = &member;
  while ((*link)[0].is(Kind::Call) && (*link)[0][0].is(Kind::Member)) {
    link = &(*link)[0][0];
  }
  return (*link)[0].is(Kind::Call) && !(*link)[0].is_computed && !has_written_owner((*link)[0][0]);
}

bool makes_or_writes_array(const Node& call) {
  const std::string& name = call[0].text;
  return call[0].is(Kind::FunctionName) &&
         (name.starts_with("array_set") || name == "array_create" || name == "@@NewGMLArray@@");
}

bool takes_array_literal(const Node& call) {
  return std::ranges::any_of(call.children,
                             [](const Node& child) { return child.is_call_of("@@NewGMLArray@@"); });
}

std::size_t argument_count_of(const Node& call) { return call.children.size() - 1; }

}  // namespace

void Generator::arguments(const Node& call) {
  // What the instructions have room for.
  constexpr std::size_t most = INT16_MAX - 1;
  if (argument_count_of(call) > most) {
    throw Fault(call.position, fmt::format("this takes at most {} values", most));
  }
  for (std::size_t i = argument_count_of(call); i > 0; --i) {
    value_as(call[i], DataType::Variable);
  }
}

void Generator::method_arguments(const Node& call) {
  const bool outer = std::exchange(frame().in_method_arguments, true);
  arguments(call);
  frame().in_method_arguments = outer;
}

void Generator::call(const Node& node, bool is_chained) {
  const Node& callee = node[0];
  if (callee.is(Kind::Member)) {
    return call_member(node);
  }
  if (has_written_owner(callee)) {
    return call_qualified(node, is_chained || argument_count_of(node) > most_moved_values);
  }
  if (!is_function_name(callee) || is_outer_function(callee)) {
    return call_value(node);
  }
  if (names_owners() && (makes_or_writes_array(node) || takes_array_literal(node))) {
    claim_array(nullptr);
  }
  arguments(node);
  out_.emit({.opcode = Opcode::Call,
             .type1 = DataType::Int32,
             .low = static_cast<std::int16_t>(argument_count_of(node))},
            function_reference(callee));
}

void Generator::call_member(const Node& node) {
  const Node& member = node[0];
  const bool arguments_come_first = argument_count_of(node) > most_moved_values;
  if (arguments_come_first || !starts_with_plain_call(member)) {
    if (arguments_come_first) {
      method_arguments(node);
    }
    if (const DataType type = value(member[0]); type != DataType::Variable) {
      out_.convert(type, DataType::Variable);
      out_.call("@@GetInstance@@", 1);
    }
    if (!arguments_come_first) {
      method_arguments(node);
      out_.move_under(DataType::Variable, static_cast<int>(argument_count_of(node)), 1);
    }
    return finish_method_call(node);
  }
  method_arguments(node);
  call(member[0], true);
  out_.emit(Opcode::Dup, DataType::Variable);
  number(static_cast<double>(InstanceType::StackTop));
  access_variable(Opcode::Push, {&member, Access::StackTop}, DataType::Variable);
  out_.emit(Opcode::CallValue, DataType::Variable, {}, static_cast<int>(argument_count_of(node)));
}

void Generator::call_qualified(const Node& node, bool is_chained) {
  const Node& variable = node[0];
  if (is_chained) {
    arguments(node);
  }
  if (variable.is_in(InstanceType::Self)) {
    out_.call("@@This@@", 0);
  } else if (variable.is_in(InstanceType::Other)) {
    out_.call("@@Other@@", 0);
  } else if (variable.is_in(InstanceType::Global)) {
    out_.call("@@Global@@", 0);
  } else {
    out_.convert(number(static_cast<double>(variable.integer)), DataType::Variable);
    out_.call("@@GetInstance@@", 1);
  }
  if (!is_chained) {
    arguments(node);
    out_.move_under(DataType::Variable, static_cast<int>(argument_count_of(node)), 1);
  }
  finish_method_call(node);
}

/// The method's owner is on top of its arguments.
void Generator::finish_method_call(const Node& node) {
  const Node method = make_variable(node.position, node[0].text, InstanceType::StackTop);
  out_.emit(Opcode::Dup, DataType::Variable);
  access_variable(Opcode::Push, {&method}, DataType::Variable);
  out_.emit(Opcode::CallValue, DataType::Variable, {}, static_cast<int>(argument_count_of(node)));
}

void Generator::call_value(const Node& node) {
  const Node& callee = node[0];
  const Node* array = &callee;
  while (array->is(Kind::Index)) {
    array = &(*array)[0];
  }
  // For `a.b[0]()` the official compiler passes the method itself as `self`.
  const bool is_own_self = has_written_owner(*array);
  arguments(node);
  if (!is_own_self) {
    out_.call("@@This@@", 0);
  }
  if (callee.is(Kind::Call)) {
    call(callee, true);
  } else {
    value_to_call(callee);
  }
  if (is_own_self) {
    out_.emit(Opcode::Dup, DataType::Variable);
  }
  out_.emit(Opcode::CallValue, DataType::Variable, {}, static_cast<int>(argument_count_of(node)));
}

void Generator::value_to_call(const Node& callee) {
  if (callee.is_in(InstanceType::Self) && !callee.qualified) {
    const Node variable = make_variable(callee.position, callee.text, InstanceType::Builtin);
    access_variable(Opcode::Push, {&variable}, DataType::Variable);
  } else {
    value_as(callee, DataType::Variable);
  }
}

void Generator::new_object(const Node& node) {
  arguments(node);
  if (is_function_name(node[0]) && !is_outer_function(node[0])) {
    push_function(function_reference(node[0]));
    out_.convert(DataType::Int32, DataType::Variable);
  } else {
    value_to_call(node[0]);
  }
  out_.call("@@NewGMLObject@@", node.children.size());
}

Reference Generator::function_reference(const Node& function) const {
  if (function.is(Kind::OwnFunction)) {
    return {.type = Reference::Type::OwnFunction, .number = static_cast<int>(function.integer)};
  }
  return {Reference::Type::Function, function.text};
}

bool Generator::is_global_function(const Node& function) const {
  if (function.is(Kind::OwnFunction)) {
    return !script_.empty() &&
           program_.functions[function.integer].parent == FunctionInfo::top_level;
  }
  return function.text.starts_with(formats::script_entry_prefix);
}

bool Generator::is_constructor(const Node& function) const {
  if (function.is(Kind::OwnFunction)) {
    return program_.functions[function.integer].is_constructor;
  }
  const std::string name(formats::script_of_entry(function.text));
  return !name.empty() && names_.function(name).value_or(KnownFunction()).is_constructor;
}

/// Whether a function belongs to one around the function at hand.
bool Generator::is_outer_function(const Node& function) const {
  const int current = frames_.back().function;
  const int number = current < 0 ? FunctionInfo::top_level : out_.unit.functions[current].number;
  return dialect_.outer_functions_visible && function.is(Kind::OwnFunction) &&
         !is_global_function(function) && !frames_.back().in_header &&
         program_.functions[function.integer].parent != number;
}

void Generator::push_function(Reference function) {
  out_.emit({.opcode = Opcode::Push, .type1 = DataType::Int32}, std::move(function));
}

formats::DataType Generator::function_value(const Node& function) {
  const bool is_own = function.is(Kind::OwnFunction);
  const bool can_refer =
      dialect_.function_references &&
      (is_global_function(function) || (is_own && dialect_.outer_functions_visible));
  const bool stays_plain =
      frame().in_method_arguments && (is_own || !dialect_.outer_functions_visible);
  if (!can_refer || stays_plain || function.is_computed || is_constructor(function)) {
    push_function(function_reference(function));
    return DataType::Int32;
  }
  out_.emit({.opcode = Opcode::Break,
             .type1 = DataType::Int32,
             .low = static_cast<std::int16_t>(BreakCode::PushReference)},
            function_reference(function));
  return DataType::Variable;
}

// A function's body lies where it is declared, and is branched over.
void Generator::function(const Node& node) {
  const int number = static_cast<int>(node.integer);
  const FunctionInfo& info = program_.functions[number];
  const bool is_static = !frame().static_name.empty();
  const Label end = out_.new_label();
  out_.branch(Opcode::Branch, end);

  const int index = static_cast<int>(out_.unit.functions.size());
  out_.unit.functions.push_back(
      {number, frame().function, std::string(frame().static_name), out_.offset()});
  frames_.push_back({.function = index});
  function_body(node, info);
  out_.unit.functions[index].locals = std::move(frame().locals);
  frames_.pop_back();

  out_.bind(end);
  out_.mark(node.position);
  push_function({.type = Reference::Type::OwnFunction, .number = number});
  out_.convert(DataType::Int32, DataType::Variable);
  if (info.is_constructor) {
    out_.call("@@NullObject@@", 0);
  } else {
    const InstanceType self = is_static ? InstanceType::Static : InstanceType::Self;
    out_.convert(this->number(static_cast<double>(self)), DataType::Variable);
  }
  out_.call("method", 2);
  if (info.is_struct || !info.name.empty()) {
    store_function(info, number);
  }
}

void Generator::function_body(const Node& node, const FunctionInfo& info) {
  out_.mark(node.position);
  frame().in_header = true;
  statement(node[0]);
  if (node[1].is(Kind::Call)) {
    call(node[1], false);
    push_function(function_reference(node[1][0]));
    out_.convert(DataType::Int32, DataType::Variable);
    out_.call("@@CopyStatic@@", 1);
  }
  frame().in_header = false;
  if (info.is_constructor && dialect_.set_static_call) {
    out_.call("@@SetStatic@@", 0);
  }
  if (!node[2].children.empty()) {
    statics(node[2]);
  }
  statement(node[3]);
  if (!dialect_.statics_mark_themselves) {
    out_.emit_break(BreakCode::SetStaticReady);
  }
  out_.emit(Opcode::Exit, DataType::Int32);
}

void Generator::statics(const Node& block) {
  const Label end = out_.new_label();
  out_.emit_break(BreakCode::IsStaticReady);
  out_.branch(Opcode::BranchTrue, end);
  if (dialect_.statics_ready_first) {
    out_.emit_break(BreakCode::SetStaticReady);
  }
  for (const Node& assignment : block.children) {
    frame().static_name = assignment[0].text;
    statement(assignment);
  }
  frame().static_name = {};
  out_.bind(end);
  // The first release of 2.3 marks them only at the function's end, which a `return` skips.
  if (!dialect_.statics_ready_first) {
    out_.emit_break(BreakCode::SetStaticReady);
  }
}

/// Keeps a copy of the method that is on the stack in the variable of its name.
void Generator::store_function(const FunctionInfo& info, int function_number) {
  Reference variable{Reference::Type::Variable, info.name};
  InstanceType owner = InstanceType::Self;
  if (info.is_struct) {
    owner = dialect_.implicit_self ? InstanceType::Global : InstanceType::Static;
    variable = {Reference::Type::StructVariable, "", owner, function_number};
  } else if (names_.is_called_builtin(info.name) && !script_.empty()) {
    owner = InstanceType::Global;
  } else if (!dialect_.implicit_self && info.name != script_) {
    owner = InstanceType::Builtin;
  }
  formats::Instruction pop{Opcode::Pop, DataType::Variable, DataType::Variable};
  out_.emit(Opcode::Dup, DataType::Variable);
  if (dialect_.lean_declarations) {
    pop.low = static_cast<std::int16_t>(owner);
  } else {
    number(static_cast<double>(owner));
    pop.access = Access::StackTop;
  }
  out_.emit(pop, std::move(variable));
}

}  // namespace windlass::tools::compiler
