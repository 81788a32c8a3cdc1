#include <algorithm>
#include <utility>

#include "tools/compiler/codegen/generator.h"

namespace windlass::tools::compiler {

Unit Generator::generate(const Node& body) {
  frames_.emplace_back();
  statement(body);
  out_.finish();
  std::vector<bool> has_code(program_.functions.size());
  for (const UnitFunction& function : out_.unit.functions) {
    has_code[function.number] = true;
  }
  for (const Reference& reference : out_.unit.references) {
    if (reference.type == Reference::Type::OwnFunction && !has_code[reference.number]) {
      throw Fault(program_.functions[reference.number].position,
                  "this function is used, but is declared where no code is made");
    }
  }
  out_.unit.locals = std::move(frame().locals);
  return std::move(out_.unit);
}

void Generator::statement(const Node& node) {
  if (node.is(Kind::Block) || node.is(Kind::Empty)) {
    for (const Node& child : node.children) {
      statement(child);
    }
    return;
  }
  out_.mark(node.position);
  switch (node.kind) {
    case Kind::Assign: return assignment(node);
    case Kind::Locals: return locals(node);
    case Kind::PreStep:
    case Kind::PostStep: return step(node, false);
    case Kind::If: return if_statement(node);
    case Kind::While: return conditional_loop(node[0], nullptr, node[1]);
    case Kind::For: statement(node[0]); return conditional_loop(node[1], &node[2], node[3]);
    case Kind::DoUntil: return do_loop(node);
    case Kind::Repeat: return repeat_loop(node);
    case Kind::With: return with_loop(node);
    case Kind::Switch: return switch_statement(node);
    case Kind::Try: return try_statement(node);
    case Kind::Break: return out_.branch(Opcode::Branch, frame().constructs.back().break_label);
    case Kind::Continue:
      return out_.branch(Opcode::Branch, frame().constructs.back().continue_label);
    case Kind::Return: return return_statement(node);
    case Kind::Exit:
      if (!frame().unhook.empty()) {
        out_.call(frame().unhook, 0);
      }
      unwind(dialect_.loose_unwinding);
      return out_.emit(Opcode::Exit, DataType::Int32);
    case Kind::Throw: value_as(node[0], DataType::Variable); return out_.call("@@throw@@", 1);
    default: return out_.emit(Opcode::Discard, value(node));
  }
}

void Generator::if_statement(const Node& node) {
  const Label end = out_.new_label();
  std::vector<std::int64_t> owners_after_arms;
  std::size_t i = 0;
  for (; i + 1 < node.children.size(); i += 2) {
    const bool has_else = i + 2 < node.children.size();
    const Label otherwise = has_else ? out_.new_label() : end;
    out_.mark(node[i].position);
    branch_unless(node[i], otherwise);
    const std::int64_t owner = owner_;
    statement(node[i + 1]);
    owners_after_arms.push_back(owner_);
    if (has_else) {
      owner_ = owner;
      out_.branch(Opcode::Branch, end);
      out_.bind(otherwise);
    }
  }
  if (i < node.children.size()) {
    statement(node[i]);
  }
  out_.bind(end);
  for (const std::int64_t owner : owners_after_arms) {
    forget_owner_unless(owner);
  }
}

void Generator::loop_body(const Construct& loop, const Node& body) {
  const std::int64_t owner = owner_;
  const int earlier_uses = out_.uses(loop.break_label) + out_.uses(loop.continue_label);
  frame().constructs.push_back(loop);
  statement(body);
  frame().constructs.pop_back();
  if (out_.uses(loop.break_label) + out_.uses(loop.continue_label) != earlier_uses) {
    owner_ = unknown_owner;
  } else if (loop.kind != Kind::DoUntil) {
    forget_owner_unless(owner);
  }
}

void Generator::conditional_loop(const Node& condition, const Node* step, const Node& body) {
  const Label top = out_.label_here();
  const Construct loop{Kind::While, out_.new_label(), step == nullptr ? top : out_.new_label()};
  out_.mark(condition.position);
  branch_unless(condition, loop.break_label);
  loop_body(loop, body);
  if (step != nullptr) {
    out_.bind(loop.continue_label);
    loop_body(loop, *step);
  }
  out_.branch(Opcode::Branch, top);
  out_.bind(loop.break_label);
}

void Generator::do_loop(const Node& node) {
  const Label top = out_.label_here();
  const Construct loop{Kind::DoUntil, out_.new_label(), out_.new_label()};
  loop_body(loop, node[0]);
  out_.bind(loop.continue_label);
  out_.mark(node[1].position);
  branch_unless(node[1], top);
  out_.bind(loop.break_label);
}

// The counter lives on the stack.
void Generator::repeat_loop(const Node& node) {
  const DataType given = value(node[0]);
  const DataType type = given == DataType::Int64 && dialect_.short_repeat ? given : DataType::Int32;
  const Construct loop{Kind::Repeat, out_.new_label(), out_.new_label(), type};
  out_.convert(given, type);
  out_.emit(Opcode::Dup, type);
  out_.push_int32(0);
  operation(Operator::LessEqual, type, DataType::Int32);
  out_.branch(Opcode::BranchTrue, loop.break_label);

  const Label top = out_.label_here();
  loop_body(loop, node[1]);
  out_.bind(loop.continue_label);
  out_.mark(node.position);
  if (dialect_.short_repeat) {
    number(1);
  } else {
    out_.push_int32(1);
  }
  operation(Operator::Subtract, type, DataType::Int32);
  out_.emit(Opcode::Dup, type);
  if (!dialect_.short_repeat || type != DataType::Int32) {
    out_.convert(type, DataType::Bool);
  }
  out_.branch(Opcode::BranchTrue, top);
  out_.bind(loop.break_label);
  out_.emit(Opcode::Discard, type);
}

void Generator::with_loop(const Node& node) {
  const Construct loop{Kind::With, out_.new_label(), out_.new_label()};
  instance(node[0]);
  out_.branch(Opcode::PushEnv, loop.continue_label);
  const Label top = out_.label_here();
  loop_body(loop, node[1]);
  out_.bind(loop.continue_label);
  out_.mark(node.position);
  out_.branch(Opcode::PopEnv, top);
  if (out_.uses(loop.break_label) > 0) {
    const Label end = out_.new_label();
    out_.branch(Opcode::Branch, end);
    out_.bind(loop.break_label);
    out_.emit({.opcode = Opcode::PopEnv});
    out_.bind(end);
  }
}

// All the tests come first, then all the bodies. The value stays on the stack until the end.
void Generator::switch_statement(const Node& node) {
  const DataType type = value(node[0]);
  const Construct construct{Kind::Switch, out_.new_label(), out_.new_label(), type};
  const std::int64_t owner = owner_;
  std::vector<Label> bodies(node.children.size());
  Label default_body;
  for (std::size_t i = 1; i < node.children.size(); ++i) {
    bodies[i] = out_.new_label();
    if (node[i][0].is(Kind::Empty)) {
      default_body = bodies[i];
      continue;
    }
    out_.emit(Opcode::Dup, type);
    operation(Operator::Equal, type, value(node[i][0]));
    out_.branch(Opcode::BranchTrue, bodies[i]);
  }
  if (default_body) {
    out_.branch(Opcode::Branch, default_body);
  }
  out_.branch(Opcode::Branch, construct.break_label);

  bool owner_changes = owner_ != owner;
  frame().constructs.push_back(construct);
  for (std::size_t i = 1; i < node.children.size(); ++i) {
    owner_ = owner;
    out_.bind(bodies[i]);
    frame().constructs.back().in_default = bodies[i] == default_body;
    statement(node[i][1]);
    owner_changes = owner_changes || owner_ != owner;
  }
  frame().constructs.pop_back();
  owner_ = owner_changes ? unknown_owner : owner;

  out_.mark(node.position);
  if (out_.uses(construct.continue_label) > 0) {
    out_.branch(Opcode::Branch, construct.break_label);
    out_.bind(construct.continue_label);
    out_.emit(Opcode::Discard, type);
    out_.branch(Opcode::Branch, frame().constructs.back().continue_label);
  }
  out_.bind(construct.break_label);
  out_.emit(Opcode::Discard, type);
}

void Generator::try_statement(const Node& node) {
  const bool has_catch = node[1].is(Kind::Catch);
  const Label handler = out_.new_label();
  const Label finally = out_.new_label();
  const Label end = out_.new_label();
  out_.push_address(finally);
  out_.convert(DataType::Int32, DataType::Variable);
  if (has_catch) {
    out_.push_address(handler);
  } else {
    out_.push_int32(-1);
  }
  out_.convert(DataType::Int32, DataType::Variable);
  call_and_discard("@@try_hook@@", 2);
  guarded(node[0], "@@try_unhook@@");

  if (has_catch) {
    out_.branch(Opcode::Branch, finally);
    out_.bind(handler);
    out_.mark(node[1].position);
    store(make_variable(node[1].position, node[1].text, InstanceType::Local), DataType::Variable);
    call_and_discard("@@try_unhook@@");
    guarded(node[1][0], "@@finish_catch@@");
    call_and_discard("@@finish_catch@@");
    out_.branch(Opcode::Branch, end);
  }
  out_.bind(finally);
  call_and_discard("@@try_unhook@@");
  out_.bind(end);

  if (!node[2].is(Kind::Empty)) {
    const Label after = out_.new_label();
    statement(node[2]);
    call_and_discard("@@finish_finally@@");
    out_.branch(Opcode::Branch, after);
    out_.bind(after);
    owner_ = unknown_owner;
  }
}

void Generator::guarded(const Node& body, std::string_view unhook) {
  const std::string_view outer = std::exchange(frame().unhook, unhook);
  statement(body);
  frame().unhook = outer;
  owner_ = unknown_owner;
}

void Generator::call_and_discard(std::string_view function, std::size_t argument_count) {
  out_.call(function, argument_count);
  out_.emit(Opcode::Discard, DataType::Variable);
}

/// Takes down what the loops and switches around an `exit` or a `return` have set up.
void Generator::unwind(bool outermost_first) {
  std::vector<Construct> constructs = frame().constructs;
  if (!outermost_first) {
    std::ranges::reverse(constructs);
  }
  for (const Construct& construct : constructs) {
    const bool drops_value = construct.kind == Kind::Switch
                                 ? !(construct.in_default && dialect_.loose_unwinding)
                                 : construct.kind == Kind::Repeat && dialect_.modern;
    if (construct.kind == Kind::With) {
      out_.emit({.opcode = Opcode::PopEnv});
    } else if (drops_value) {
      out_.emit(Opcode::Discard, construct.type);
    }
  }
}

void Generator::return_statement(const Node& node) {
  value_as(node[0], DataType::Variable);
  const bool unwinds = std::ranges::any_of(frame().constructs, [](const Construct& construct) {
    return construct.kind != Kind::While && construct.kind != Kind::DoUntil;
  });
  if (unwinds || !frame().unhook.empty()) {
    const Node kept = make_variable(node.position, "$$$$temp$$$$", InstanceType::Local);
    store(kept, DataType::Variable);
    unwind(false);
    if (!frame().unhook.empty()) {
      out_.call(frame().unhook, 0);
    }
    access_variable(Opcode::Push, {&kept}, DataType::Variable);
  }
  out_.emit(Opcode::Return, DataType::Variable);
}

}  // namespace windlass::tools::compiler
