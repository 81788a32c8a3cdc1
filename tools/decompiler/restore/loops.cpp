#include <algorithm>

#include "tools/decompiler/restore/passes.h"

namespace windlass::tools::decompiler {
namespace {

/// The plain variable that a statement assigns, increments or decrements, or null.
const Node* changed_variable(const Node& statement) {
  const bool is_step = statement.is(Kind::Evaluate) && statement[0].is(Kind::Postfix);
  if (!is_step && !statement.is(Kind::Assign)) {
    return nullptr;
  }
  const Node& place = is_step ? statement[0][0] : statement[0];
  return place.is(Kind::Variable) && statement.declares == Declares::Nothing ? &place : nullptr;
}

bool uses_variable(const Node& node, const Node& variable) {
  return same_text(node, variable) ||
         std::any_of(node.children.begin(), node.children.end(),
                     [&](const Node* child) { return uses_variable(*child, variable); });
}

/// The jump of a `continue` at the end of an `if` is read as the jump over an `else`.
void restore_continues(Node& body, Tree& tree) {
  while (body.size() > 0 && body.children.back()->is(Kind::If)) {
    Node& branch = *body.children.back();
    if (branch.size() < 3 || branch[1].size() != 0) {
      restore_continues(*branch.children.back(), tree);
      return;
    }
    std::vector<Node*> rest = branch[2].children;
    if (branch.size() > 3) {
      Node* next = tree.make(Kind::If, branch[3].end);
      next->children.assign(branch.children.begin() + 2, branch.children.end());
      rest = {next};
    }
    branch[1].children = {tree.make(Kind::Continue, branch[1].at)};
    branch.children.resize(2);
    body.children.insert(body.children.end(), rest.begin(), rest.end());
  }
}

/// Makes a `while` a `for` if it ends by changing a variable that is set just before it.
void restore_step(Node& loop, const Node* before, Tree& tree) {
  Node& body = loop[1];
  if (loop.continues_at_head || body.size() == 0) {
    return;
  }
  Node* step = body.children.back();
  const Node* counter = changed_variable(*step);
  if (counter == nullptr || !uses_variable(loop[0], *counter)) {
    return;
  }
  const bool is_set_before =
      before != nullptr && before->is_plain_assignment() && same_text((*before)[0], *counter);
  const bool is_counted = !step->is_plain_assignment() || uses_variable((*step)[1], *counter);
  if (is_set_before && is_counted) {
    body.children.pop_back();
    loop.kind = Kind::For;
    loop.children = {tree.make(Kind::Block, loop.at), loop.children[0],
                     tree.make_block({step}, step->at), &body};
  }
}

bool starts_loop(const Node* before, const Node& loop) {
  const Node* variable = before != nullptr ? changed_variable(*before) : nullptr;
  return variable != nullptr && before->is_plain_assignment() &&
         (uses_variable(loop[2], *variable) ||
          (loop[2].size() == 0 && uses_variable(loop[1], *variable)));
}

void restore_loops_in(Node& block, Tree& tree) {
  std::vector<Node*> kept;
  for (Node* statement : block.children) {
    Node* before = kept.empty() ? nullptr : kept.back();
    if (statement->is(Kind::While)) {
      restore_step(*statement, before, tree);
    }
    if (statement->is(Kind::For)) {
      if (starts_loop(before, *statement)) {
        (*statement)[0].children = {before};
        kept.pop_back();
      }
      restore_continues((*statement)[3], tree);
    } else if (statement->is(Kind::Do)) {
      restore_continues((*statement)[0], tree);
    }
    kept.push_back(statement);
  }
  block.children = std::move(kept);
}

}  // namespace

void restore_loops(Node& root, Tree& tree) {
  walk(root, [&](Node& node) {
    if (node.is(Kind::Block)) {
      restore_loops_in(node, tree);
    }
  });
}

}  // namespace windlass::tools::decompiler
