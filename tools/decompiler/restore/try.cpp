#include <algorithm>

#include "formats/base/error.h"
#include "tools/decompiler/restore/passes.h"

namespace windlass::tools::decompiler {
namespace {

bool is_jump_flag(const Node& node) {
  return node.is_local() &&
         (node.text.starts_with("__yy_breakEx") || node.text.starts_with("__yy_continueEx"));
}

bool tests_jump_flag(const Node& statement) {
  return statement.is(Kind::If) && is_jump_flag(statement[0]);
}

/// A block of a `try` that holds `break` or `continue` is compiled as
/// `while (true) { if (continued) break; ...; break; }`, with flags that repeat the jump outside.
void unwrap_jump_loop(Node& block) {
  if (block.size() != 1 || !block[0].is(Kind::While)) {
    return;
  }
  const Node& body = block[0][1];
  if (body.size() >= 2 && tests_jump_flag(body[0]) && body.children.back()->is(Kind::Break)) {
    block.children.assign(body.children.begin() + 1, body.children.end() - 1);
  }
}

void remove_jump_flags(Node& block) {
  std::vector<Node*> kept;
  for (Node* statement : block.children) {
    if (statement->is_plain_assignment() && is_jump_flag((*statement)[0])) {
      continue;
    }
    if (!tests_jump_flag(*statement)) {
      kept.push_back(statement);
    } else if (statement->size() == 3 && (*statement)[1].size() == 0) {
      // `if (flag) continue;` was read as an empty arm before the rest of the loop.
      remove_jump_flags((*statement)[2]);
      kept.insert(kept.end(), (*statement)[2].children.begin(), (*statement)[2].children.end());
    } else if (statement->size() == 5) {
      remove_jump_flags((*statement)[4]);
      kept.insert(kept.end(), (*statement)[4].children.begin(), (*statement)[4].children.end());
    }
  }
  block.children = std::move(kept);
}

/// The compiler repeats the enclosing `finally` blocks before each statement that leaves them.
class FinallyStripper {
 public:
  void visit(Node& node) {
    if (node.is(Kind::Function)) {
      FinallyStripper().visit(node[1]);
    } else if (node.is(Kind::Try)) {
      visit(node[2]);
      tries_.push_back(&node);
      visit(node[0]);
      visit(node[1]);
      tries_.pop_back();
    } else {
      if (node.is(Kind::Block) && !tries_.empty()) {
        strip_block(node);
      }
      for (Node* child : node.children) {
        visit(*child);
      }
    }
  }

 private:
  static bool strip_copy(std::vector<Node*>& before, const Node& finally) {
    const bool is_there =
        before.size() >= finally.size() &&
        std::equal(finally.children.rbegin(), finally.children.rend(), before.rbegin(),
                   [](const Node* one, const Node* other) { return same_text(*one, *other); });
    before.resize(before.size() - (is_there ? finally.size() : 0));
    return is_there;
  }

  void strip_before_exit(std::vector<Node*>& before, Node& exit) const {
    bool stripped = false;
    for (const Node* enclosing : tries_) {
      if (enclosing->has_finally) {
        const bool was_there = strip_copy(before, (*enclosing)[2]);
        if (!was_there && tries_.back()->has_finally) {
          fail("a return leaves a try without running its finally");
        }
        stripped = stripped || was_there;
      }
    }
    if (stripped && exit.is(Kind::Return) && exit[0].is_local() && !before.empty() &&
        before.back()->is_plain_assignment() && same_text((*before.back())[0], exit[0]) &&
        (exit[0].text == "copyVar" || exit[0].text.starts_with("__yy_"))) {
      exit.children[0] = before.back()->children[1];
      exit.at = before.back()->at;
      before.pop_back();
    }
  }

  void strip_block(Node& block) const {
    std::vector<Node*> kept;
    for (Node* statement : block.children) {
      if (statement->is(Kind::Return) || statement->is(Kind::Exit)) {
        strip_before_exit(kept, *statement);
      } else if (statement->is(Kind::Throw) && tries_.back()->has_finally) {
        strip_copy(kept, (*tries_.back())[2]);
      }
      kept.push_back(statement);
    }
    block.children = std::move(kept);
  }

  std::vector<const Node*> tries_;
};

}  // namespace

void restore_try(Node& root) {
  bool has_try = false;
  walk(root, [&](Node& node) {
    if (node.is(Kind::Try)) {
      has_try = true;
      unwrap_jump_loop(node[0]);
      unwrap_jump_loop(node[1]);
    }
  });
  if (!has_try) {
    return;
  }
  walk(root, [](Node& node) {
    if (node.is(Kind::Block)) {
      remove_jump_flags(node);
    }
  });
  FinallyStripper().visit(root);
}

}  // namespace windlass::tools::decompiler
