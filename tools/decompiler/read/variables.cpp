// Reads and writes of variables and array elements.
#include <algorithm>

#include "formats/datawin/game_data.h"
#include "tools/decompiler/read/reader.h"

namespace windlass::tools::decompiler {

using formats::Access;
using formats::InstanceType;

namespace {

constexpr std::int64_t row_length = 32000;

/// Whether `read` is `place` with its owner and indexes copied by `dup`, not evaluated again.
bool same_place(Node* read, Node* place) {
  if (source_of(read) == source_of(place)) {
    return true;
  }
  if (read->is(Kind::Integer)) {
    return place->is_integer(read->integer);
  }
  return (read->is(Kind::Variable) || read->is(Kind::Element)) && read->kind == place->kind &&
         read->scope == place->scope && read->text == place->text &&
         std::equal(read->children.begin(), read->children.end(), place->children.begin(),
                    place->children.end(), same_place);
}

bool has_compound_form(std::string_view sign) {
  return sign.size() == 1 && std::string_view("+-*/%&|^").find(sign) != std::string_view::npos;
}

}  // namespace

std::string_view Reader::variable_name(const Instruction& instruction) const {
  expect(instruction.variable.within(game_.data().variables), "a variable is not in the table");
  return game_.data().variables[instruction.variable.index()].name;
}

Node* Reader::make_variable(std::string_view name, Node* owner) {
  Node* variable = tree_.make_named(Kind::Variable, here_, name);
  const auto owner_is = [owner](InstanceType type) {
    return owner->is_integer(static_cast<std::int64_t>(type));
  };
  if (owner_is(InstanceType::Self)) {
    variable->scope = Scope::Self;
  } else if (owner_is(InstanceType::Builtin)) {
    variable->scope = Scope::Implicit;
  } else if (owner_is(InstanceType::Local)) {
    variable->scope = Scope::Local;
  } else if (owner_is(InstanceType::Argument)) {
    variable->scope = Scope::Argument;
  } else if (owner_is(InstanceType::Static)) {
    variable->scope = Scope::Static;
  } else {
    variable->scope = Scope::Member;
    Tree::adopt(*variable, owner);
  }
  return variable;
}

Node* Reader::pop_owner() {
  Node* owner = pop();
  if (!owner->is_integer(static_cast<std::int64_t>(InstanceType::StackTop))) {
    return owner;
  }
  owner = pop();
  // `name.field` reaches a function's statics through a call.
  const bool is_statics = owner->is(Kind::Call) && owner->text == "static_get" &&
                          owner->size() == 1 && (*owner)[0].is(Kind::FunctionName) &&
                          at((*owner)[0].at).opcode == Opcode::Push;
  return is_statics ? owner->children[0] : owner;
}

/// Takes from the stack whatever the variable of a `push` or `pop` needs.
Node* Reader::pop_place(const Instruction& instruction) {
  const std::string_view name = variable_name(instruction);
  switch (instruction.access) {
    case Access::Plain:
      return make_variable(name, instruction.instance_type() == InstanceType::StackTop
                                     ? pop()
                                     : tree_.make_integer(instruction.low, here_));
    case Access::RoomInstance:
      return make_variable(name, tree_.make_integer(instruction.low + 100000, here_));
    case Access::StackTop: return make_variable(name, pop_owner());
    case Access::Element:
    case Access::ArrayToRead:
    case Access::ArrayToWrite: break;
    default: give_up("a variable is reached in an unknown way");
  }
  Node* index = pop();
  Node* array = make_variable(name, pop_owner());
  // A 32000 in the source would have been pushed as an int16.
  const bool has_two_indexes = index->is(Kind::Binary) && index->op == "+" &&
                               (*index)[0].is(Kind::Binary) && (*index)[0].op == "*" &&
                               (*index)[0][1].is_integer(row_length) &&
                               at((*index)[0][1].at).type1 == DataType::Int32;
  if (has_two_indexes) {
    Node* element =
        tree_.make(Kind::Element, here_, {array, (*index)[0].children[0], index->children[1]});
    element->original = index->original != nullptr ? element : nullptr;
    return element;
  }
  return tree_.make(Kind::Element, here_, {array, index});
}

Node* Reader::pop_element() {
  Node* index = pop();
  return tree_.make(Kind::Element, here_, {pop(), index});
}

void Reader::read_store(const Instruction& instruction) {
  if (instruction.type1 == DataType::Int16) {
    // Before 2.3 this moves the value of `a.b++` below the operands of its store.
    std::vector<Slot>& stack = range_->stack;
    const std::ptrdiff_t count = instruction.low - 2;
    expect((count == 3 || count == 4) && count <= std::ssize(stack), "a swap has too few values");
    std::rotate(stack.end() - count, stack.end() - 1, stack.end());
    return;
  }
  if (variable_name(instruction) == return_temporary) {
    read_exit();
    return;
  }
  // The first type tells whether the value lies above the owner and the index or below them.
  const bool is_update = instruction.type1 == DataType::Int32 &&
                         instruction.access != Access::Plain &&
                         instruction.access != Access::RoomInstance;
  Node* value = is_update ? pop() : nullptr;
  Node* place = pop_place(instruction);
  expect(is_update || range_->stack.empty() || !range_->stack.back().is_narrowed,
         "a value is converted before it is stored");
  store(place, is_update ? value : pop_as(instruction.type2), is_update);
}

/// `++` and `--` push their 1 with `push`, and a 1 in the source is pushed with `pushi`.
bool Reader::is_step_by_one(const Node& value) const {
  return (value.op == "+" || value.op == "-") && value[1].is_integer(1) &&
         value[1].at == value.at - 1 && is(value[1].at, Opcode::Push) &&
         at(value[1].at).type1 == DataType::Int16;
}

/// Tells `a += b` from `a = a + b` where the two compile differently.
bool Reader::is_compound(const Node& place, const Node& value) const {
  const Node& read = value[0];
  const bool divides_by_converted = value.op == "/" && is(value.at - 1, Opcode::Conv) &&
                                    at(value.at - 1).type2 == DataType::Double;
  return place.is(Kind::Variable) && at(place.at).access != Access::StackTop &&
         read.is(Kind::Variable) && at(read.at).access != Access::StackTop &&
         is(read.at, Opcode::Push) && !is(read.at + 1, Opcode::Conv) && !divides_by_converted;
}

void Reader::store(Node* place, Node* value, bool is_update) {
  Node* result = source_of(value);
  const bool changes_place = result->is(Kind::Binary) && has_compound_form(result->op) &&
                             same_place(result->children[0], place);
  const auto make_step = [&](Kind kind) {
    Node* step = tree_.make(kind, here_, {place});
    step->op = result->op == "+" ? "++" : "--";
    return step;
  };
  if (!range_->stack.empty()) {
    expect(changes_place && is_step_by_one(*result), "an assignment stands inside an expression");
    Node* kept = source_of(pop());
    expect(kept == result || kept == source_of(result->children[0]),
           "an assignment stands inside an expression");
    push(make_step(kept == result ? Kind::Prefix : Kind::Postfix));
    return;
  }
  expect(changes_place || !is_update, "an update does not read what it writes");
  if (!changes_place || !(is_update || is_compound(*place, *result))) {
    emit(tree_.make(Kind::Assign, here_, {place, value}));
  } else if (is_step_by_one(*result)) {
    emit(tree_.make(Kind::Evaluate, here_, {make_step(Kind::Postfix)}));
  } else {
    Node* assignment = tree_.make(Kind::Assign, here_, {place, result->children[1]});
    assignment->op = result->op;
    emit(assignment);
  }
}

}  // namespace windlass::tools::decompiler
