// What came with GameMaker 2.3: functions, struct literals, statics and try.
#include <algorithm>
#include <utility>

#include "formats/datawin/game_data.h"
#include "tools/decompiler/read/reader.h"

namespace windlass::tools::decompiler {

using formats::Access;

namespace {

/// Puts the values that a struct literal passes to its hidden constructor back where they are used.
class FieldFiller {
 public:
  explicit FieldFiller(const Node& call) : call_(call) {}

  void fill(Node*& node) {
    if (node->is(Kind::Element) && node->size() == 2 && (*node)[0].is(Kind::Variable) &&
        (*node)[0].text == "argument" && (*node)[0].scope != Scope::Member) {
      const bool is_next =
          next_ < call_.size() && (*node)[1].is_integer(static_cast<std::int64_t>(next_) - 1);
      in_order_ = in_order_ && is_next;
      node = is_next ? call_.children[next_++] : node;
    } else if (!node->is(Kind::Function)) {
      node->weight = 1;
      for (Node*& child : node->children) {
        fill(child);
        node->height = std::max(node->height, child->height + 1);
        node->weight += child->weight;
      }
    }
  }

  bool used_each_once() const { return in_order_ && next_ == call_.size(); }

 private:
  const Node& call_;
  std::size_t next_ = 1;
  bool in_order_ = true;
};

}  // namespace

/// A function's body lies inside its parent's code, behind a jump to where it is made a method.
CodeId Reader::function_skipped_by(int index) const {
  const int target = at(index).target;
  const FunctionId function = at(target).function;
  if (!is(index, Opcode::Branch) || target <= index + 1 || is(target, Opcode::Call) ||
      !function.within(game_.data().functions) || !is(target - 1, Opcode::Exit)) {
    return {};
  }
  return game_.nested_entry(entry_, at(index + 1).offset,
                            game_.data().functions[function.index()].name);
}

/// The `pop` that gives a declared function its name, or -1 for an anonymous one.
int Reader::declaration_store(int after_method) const {
  if (!is(after_method, Opcode::Dup) || at(after_method).low != 0) {
    return -1;
  }
  const int store = after_method + (is(after_method + 1, Opcode::PushImmediate) ? 2 : 1);
  const Access access = store == after_method + 2 ? Access::StackTop : Access::Plain;
  return is(store, Opcode::Pop) && at(store).access == access ? store : -1;
}

void Reader::index_functions() {
  if (!game_.data().version.is_modern_gml()) {
    return;
  }
  for (here_ = 0; here_ < std::ssize(code_); ++here_) {
    if (!function_skipped_by(here_)) {
      continue;
    }
    const int tail = at(here_).target;
    for (int method = tail + 2; method <= tail + 4; ++method) {
      const int store = is_call(method, "method") ? declaration_store(method + 1) : -1;
      if (store >= 0) {
        declared_names_[game_.data().functions[at(tail).function.index()].name] =
            variable_name(at(store));
      }
    }
  }
}

void Reader::read_function(CodeId function) {
  const int tail = at(here_).target;
  std::vector<Enclosing> outer = std::exchange(enclosing_, {});
  Node* body = read_block(next_, tail - 1);
  enclosing_ = std::move(outer);

  Node* node = tree_.make(Kind::Function, here_, {tree_.make(Kind::Block, here_), body});
  node->end = tail - 1;
  node->integer = game_.data().code[function.index()].argument_count & 0x1FFF;
  next_ = tail + (is(tail + 1, Opcode::Conv) ? 2 : 1);
  node->is_constructor = is_call(next_, "@@NullObject@@");
  expect(node->is_constructor || (is(next_, Opcode::PushImmediate) && is(next_ + 1, Opcode::Conv)),
         "a function is not made a method");
  next_ += node->is_constructor ? 1 : 2;
  expect(is_call(next_++, "method"), "a function is not made a method");
  if (const int store = declaration_store(next_); store >= 0) {
    node->text = variable_name(at(store));
    node->is_struct = node->text.starts_with("___struct___");
    next_ = store + 1;
  }
  push(node);
}

Node* Reader::make_struct(Node* call) {
  Node* literal = tree_.make(Kind::Struct, here_);
  if (call->size() == 0) {
    return literal;
  }
  FieldFiller filler(*call);
  for (Node* statement : (*call)[0][1].children) {
    Node* field = tree_.make(Kind::Field, statement->at);
    Node* value = nullptr;
    if (statement->is_plain_assignment()) {
      const Node& place = (*statement)[0];
      expect(place.is(Kind::Variable) &&
                 (place.scope == Scope::Self || place.scope == Scope::Implicit),
             "a struct literal sets what is not its field");
      field->text = place.text;
      value = statement->children[1];
    } else {
      // A field whose name is in quotes is set by a call.
      expect(statement->is(Kind::Evaluate), "a struct literal holds a statement");
      const Node& set = (*statement)[0];
      expect(set.is(Kind::Call) && set.text == "variable_struct_set" && set.size() == 3 &&
                 set[0].text == "self" && set[1].is(Kind::String),
             "a struct literal holds a statement");
      field->text = set[1].text;
      field->op = "\"";
      value = set.children[2];
    }
    filler.fill(value);
    Tree::adopt(*field, value);
    Tree::adopt(*literal, field);
  }
  expect(filler.used_each_once(), "a struct literal does not use each of its values once");
  return literal;
}

void Reader::read_statics() {
  const int target = at(next_).target;
  expect(is(next_, Opcode::BranchTrue) && target > next_, "statics are tested but not skipped");
  for (Node* statement : read_block(next_ + 1, target)->children) {
    expect(statement->is_plain_assignment() && (*statement)[0].is(Kind::Variable) &&
               (*statement)[0].scope == Scope::Static,
           "what runs once is not the declaration of a static");
    statement->declares = Declares::Static;
    range_->statement_start = statement->at;
    emit(statement);
  }
  range_->statement_start = next_;
}

int Reader::index_of_offset(std::int64_t offset) const {
  const auto found = std::partition_point(
      code_.begin(), code_.end(), [offset](const Instruction& one) { return one.offset < offset; });
  expect(found != code_.end() && found->offset == offset, "a try leads to no instruction");
  return static_cast<int>(found - code_.begin());
}

void Reader::read_try() {
  const Node& catch_offset = *pop();
  const Node& end_offset = *pop();
  expect(
      catch_offset.is(Kind::Integer) && end_offset.is(Kind::Integer) && is(next_, Opcode::Discard),
      "a try does not say where it ends");
  const auto calls = [this](int index, std::string_view name) {
    return is_call(index, name) && is(index + 1, Opcode::Discard);
  };
  const int end = index_of_offset(end_offset.integer);
  expect(calls(end, "@@try_unhook@@"), "a try has no end");
  Node* node = tree_.make(Kind::Try, here_);
  if (catch_offset.integer < 0) {
    Tree::adopt(*node, read_block(next_ + 1, end));
    Tree::adopt(*node, tree_.make(Kind::Block, end));
  } else {
    const int handler = index_of_offset(catch_offset.integer);
    expect(is_branch(handler - 1, end) && is(handler, Opcode::Pop) &&
               calls(handler + 1, "@@try_unhook@@") && calls(end - 3, "@@finish_catch@@") &&
               is_branch(end - 1, end + 2),
           "a catch is not in its place");
    node->text = variable_name(at(handler));
    Tree::adopt(*node, read_block(next_ + 1, handler - 1));
    Tree::adopt(*node, read_block(handler + 3, end - 3));
    (*node)[1].at = handler;
  }
  Tree::adopt(*node, tree_.make(Kind::Block, end));
  next_ = end + 2;
  emit(node);
}

/// Only its end marks a `finally`: it is whatever has been read since its `try`.
void Reader::read_finally() {
  std::vector<Node*>& statements = range_->statements;
  expect(range_->stack.empty() && is(next_, Opcode::Discard), "a finally has no end");
  const auto owner = std::find_if(statements.rbegin(), statements.rend(), [](const Node* one) {
    return one->is(Kind::Try) && !one->has_finally;
  });
  expect(owner != statements.rend(), "a finally has no try");
  Node& node = **owner;
  Node* block = tree_.make_block({owner.base(), statements.end()}, node[2].at);
  node.children.pop_back();
  Tree::adopt(node, block);
  node.has_finally = true;
  statements.erase(owner.base(), statements.end());
  next_ += is_branch(next_ + 1, next_ + 2) ? 2 : 1;
  range_->statement_start = next_;
}

}  // namespace windlass::tools::decompiler
