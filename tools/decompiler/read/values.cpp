// Constants, operators and calls.
#include <limits>

#include "formats/datawin/game_data.h"
#include "tools/decompiler/read/reader.h"

namespace windlass::tools::decompiler {

namespace {

std::string_view comparison_sign(formats::Comparison comparison) {
  switch (comparison) {
    case formats::Comparison::Less: return "<";
    case formats::Comparison::LessEqual: return "<=";
    case formats::Comparison::Equal: return "==";
    case formats::Comparison::NotEqual: return "!=";
    case formats::Comparison::GreaterEqual: return ">=";
    case formats::Comparison::Greater: return ">";
  }
  return "";
}

std::string_view operator_sign(const formats::Instruction& instruction) {
  using formats::Opcode;
  const bool is_logical =
      instruction.type1 == formats::DataType::Bool && instruction.type2 == formats::DataType::Bool;
  switch (instruction.opcode) {
    case Opcode::Mul: return "*";
    case Opcode::Div: return "/";
    case Opcode::Rem: return "div";
    case Opcode::Mod: return "%";
    case Opcode::Add: return "+";
    case Opcode::Sub: return "-";
    case Opcode::And: return is_logical ? "&&" : "&";
    case Opcode::Or: return is_logical ? "||" : "|";
    case Opcode::Xor: return is_logical ? "^^" : "^";
    case Opcode::Shl: return "<<";
    case Opcode::Shr: return ">>";
    case Opcode::Cmp: return comparison_sign(instruction.comparison());
    default: return "";
  }
}

formats::DataType result_type(const formats::Instruction& instruction) {
  using formats::DataType;
  if (instruction.opcode == formats::Opcode::Cmp) {
    return DataType::Bool;
  }
  for (const DataType type : {DataType::Variable, DataType::Double, DataType::Int64}) {
    if (instruction.type1 == type || instruction.type2 == type) {
      return type;
    }
  }
  return instruction.type2;
}

bool fits_int32(std::int64_t value) {
  return value >= std::numeric_limits<std::int32_t>::min() &&
         value <= std::numeric_limits<std::int32_t>::max();
}

}  // namespace

std::string_view Reader::function_name(FunctionId function) const {
  expect(function.within(game_.data().functions), "a function is not in the table");
  const std::string_view stored = game_.data().functions[function.index()].name;
  const auto declared = declared_names_.find(stored);
  return declared != declared_names_.end() ? declared->second : game_.source_name(stored);
}

Node* Reader::make_function_name(FunctionId function) {
  return tree_.make_named(Kind::FunctionName, here_, function_name(function));
}

void Reader::read_push(const Instruction& instruction) {
  const DataType type = instruction.type1;
  Node* node = nullptr;
  switch (type) {
    case DataType::Variable: node = pop_place(instruction); break;
    case DataType::Int16: node = tree_.make_integer(instruction.low, here_); break;
    case DataType::Int32:
      if (instruction.function) {
        node = make_function_name(instruction.function);
      } else if (instruction.variable) {
        node = tree_.make_named(Kind::NameHash, here_, variable_name(instruction));
      } else {
        node = tree_.make_integer(instruction.integer, here_);
      }
      break;
    case DataType::Int64:
      node = tree_.make_integer(instruction.integer, here_);
      node->kind = fits_int32(instruction.integer) ? Kind::EnumValue : Kind::Integer;
      break;
    case DataType::Bool:
      node = tree_.make_integer(instruction.integer != 0 ? 1 : 0, here_);
      node->kind = Kind::Boolean;
      break;
    case DataType::Float:
    case DataType::Double:
      node = tree_.make(Kind::Real, here_);
      node->real = instruction.real;
      break;
    case DataType::String:
      expect(instruction.string.within(game_.data().strings), "a string is not in the table");
      node =
          tree_.make_named(Kind::String, here_, game_.data().strings[instruction.string.index()]);
      break;
    default: give_up("a value has an unknown type");
  }
  push(node, type == DataType::Int16 ? DataType::Int32 : type);
}

void Reader::read_reference(const Instruction& instruction) {
  if (instruction.function) {
    push(make_function_name(instruction.function));
    return;
  }
  push(tree_.make_named(Kind::Asset, here_, tree_.keep(game_.reference_name(instruction.integer))));
}

void Reader::read_unary(const Instruction& instruction) {
  Node* node = tree_.make(Kind::Unary, here_, {pop_as(instruction.type1)});
  if (instruction.opcode == Opcode::Neg) {
    node->op = "-";
  } else {
    node->op = instruction.type1 == DataType::Bool ? "!" : "~";
  }
  push(node, instruction.type1);
}

void Reader::read_binary(const Instruction& instruction) {
  const std::string_view sign = operator_sign(instruction);
  expect(!sign.empty(), "the operation is unknown");
  Node* right = pop_as(instruction.type1);
  Node* left = pop_as(instruction.type2);
  // Where the compiler would short-circuit, `&&` would no longer evaluate its right side.
  expect((sign != "&&" && sign != "||") || !game_.dialect().short_circuits || is_pure(*right),
         "a logical operator does not short-circuit");
  Node* node = tree_.make(Kind::Binary, here_, {left, right});
  node->op = sign;
  push(node, result_type(instruction));
}

void Reader::read_call(const Instruction& instruction) {
  const std::string_view name = function_name(instruction.function);
  if (is_cleanup(here_)) {
    read_exit();
    return;
  }
  if (name == "@@SetStatic@@") {
    return;
  }
  if (name == "@@try_hook@@") {
    read_try();
    return;
  }
  if (name == "@@finish_finally@@") {
    read_finally();
    return;
  }
  Node* call = tree_.make_named(Kind::Call, here_, name);
  for (int i = 0; i < static_cast<std::uint16_t>(instruction.low); ++i) {
    Tree::adopt(*call, pop());
  }
  if (name == "@@throw@@" && call->size() == 1) {
    next_ += next_ < range_->end && is(next_, Opcode::Discard) && !is_cleanup(next_) ? 1 : 0;
    emit(tree_.make(Kind::Throw, here_, {call->children[0]}));
  } else if (name == "@@CopyStatic@@" && call->size() == 1) {
    Node* parent = pop();
    expect(parent->is(Kind::Call) && parent->text == (*call)[0].text,
           "statics are copied from a constructor that was not called");
    emit(tree_.make(Kind::Inherit, here_, {parent}));
  } else {
    push(make_call(call));
  }
}

/// Turns calls of the runner's hidden functions into the syntax that they stand for.
Node* Reader::make_call(Node* call) {
  const std::string_view name = call->text;
  if (!name.starts_with("@@")) {
    return call;
  }
  if (call->size() == 0 && (name == "@@This@@" || name == "@@Other@@" || name == "@@Global@@")) {
    call->kind = Kind::Constant;
    call->text = name == "@@This@@" ? "self" : name == "@@Other@@" ? "other" : "global";
  } else if (name == "@@NewGMLArray@@") {
    call->kind = Kind::Array;
  } else if (name == "@@NewGMLObject@@") {
    if (call->size() == 0 || (*call)[0].is_struct) {
      return make_struct(call);
    }
    call->kind = Kind::New;
  }
  return call;
}

void Reader::read_call_value(const Instruction& instruction) {
  Node* callee = pop();
  Node* instance = pop();
  const bool is_method = callee->is(Kind::Variable) && callee->scope == Scope::Member &&
                         source_of(callee->children[0]) == source_of(instance);
  if (is_method) {
    Node* owner = source_of(instance);
    const bool is_lookup = owner->is(Kind::Call) && owner->size() == 1 &&
                           (owner->text == "@@GetInstance@@" ||
                            (owner->text == "static_get" && (*owner)[0].is(Kind::FunctionName)));
    callee->children[0] = is_lookup ? owner->children[0] : owner;
  } else if (source_of(callee) == source_of(instance)) {
    callee = source_of(callee);
  } else {
    expect(instance->is(Kind::Constant) && instance->text == "self",
           "a function is called on an instance that does not hold it");
  }
  Node* call = tree_.make(Kind::Invoke, here_, {callee});
  for (int i = 0; i < static_cast<std::uint16_t>(instruction.low); ++i) {
    Tree::adopt(*call, pop());
  }
  push(call);
}

}  // namespace windlass::tools::decompiler
