// A local lives in its whole function, but people declare it as if it lived in a block. So each
// first assignment in a block gets a `var`, unless the variable is also used outside that block:
// then it is declared once, in the innermost block that holds all its uses.
#include <algorithm>
#include <map>
#include <unordered_map>

#include "tools/decompiler/restore/passes.h"

namespace windlass::tools::decompiler {
namespace {

class Declarer {
 public:
  explicit Declarer(Tree& tree) : tree_(tree) {}

  void run(Node& body) {
    visit_block(body);
    std::map<int, std::map<std::size_t, Node*>> added;
    for (const std::string_view name : order_) {
      const Local& local = locals_[name];
      if (!local.escapes) {
        for (Node* assignment : local.first_assignments) {
          assignment->declares = Declares::Local;
        }
        continue;
      }
      Node* first = blocks_[local.place.block].node->children[local.place.statement];
      if (!local.first_assignments.empty() && first == local.first_assignments[0]) {
        first->declares = Declares::Local;
        continue;
      }
      Node*& declaration = added[local.place.block][local.place.statement];
      declaration = declaration != nullptr ? declaration : tree_.make(Kind::Declare, -1);
      Node* variable = tree_.make_named(Kind::Variable, -1, name);
      variable->scope = Scope::Local;
      declaration->children.push_back(variable);
    }
    for (const auto& [block, declarations] : added) {
      insert(*blocks_[block].node, declarations);
    }
  }

 private:
  struct Place {
    int block = -1;
    std::size_t statement = 0;
  };
  struct BlockInfo {
    Node* node = nullptr;
    Place parent;
  };
  struct Local {
    /// The first statement that uses it, in the innermost block around all its uses so far.
    Place place;
    bool is_visible = false;
    bool escapes = false;
    std::vector<Node*> first_assignments;
  };

  static void insert(Node& block, const std::map<std::size_t, Node*>& declarations) {
    std::vector<Node*> statements;
    for (std::size_t i = 0; i < block.size(); ++i) {
      if (const auto found = declarations.find(i); found != declarations.end()) {
        statements.push_back(found->second);
      }
      statements.push_back(block.children[i]);
    }
    block.children = std::move(statements);
  }

  Local& note_use(std::string_view name) {
    const auto [row, is_new] = locals_.try_emplace(name);
    Place& place = row->second.place;
    if (is_new) {
      order_.push_back(name);
      place = here_;
    }
    // Blocks are numbered as they are entered, so an outer one has the lower number.
    for (int other = here_.block; other != place.block;) {
      if (other > place.block) {
        other = blocks_[other].parent.block;
      } else {
        place = blocks_[place.block].parent;
      }
    }
    return row->second;
  }

  void show(Local& local) {
    local.is_visible = true;
    visible_.push_back(&local);
  }

  void hide_all_but(std::size_t count) {
    for (; visible_.size() > count; visible_.pop_back()) {
      visible_.back()->is_visible = false;
    }
  }

  void visit_block(Node& block, bool keeps_names = false) {
    const Place outer = here_;
    const std::size_t visible = visible_.size();
    const int number = static_cast<int>(blocks_.size());
    blocks_.push_back({&block, outer});
    for (std::size_t i = 0; i < block.size(); ++i) {
      here_ = {number, i};
      visit(block[i]);
    }
    here_ = outer;
    hide_all_but(keeps_names ? visible_.size() : visible);
  }

  void visit_all(Node& node) {
    for (Node* child : node.children) {
      visit(*child);
    }
  }

  void visit(Node& node) {
    const std::size_t visible = visible_.size();
    if (node.is_local()) {
      Local& local = note_use(node.text);
      local.escapes = local.escapes || !local.is_visible;
    } else if (node.is_plain_assignment() && node[0].is_local()) {
      visit(node[1]);
      if (Local& local = note_use(node[0].text); !local.is_visible) {
        local.first_assignments.push_back(&node);
        show(local);
      }
    } else if (node.is(Kind::Block)) {
      visit_block(node);
    } else if (node.is(Kind::For)) {
      visit_all(node[0]);
      visit(node[1]);
      visit(node[3]);
      visit_all(node[2]);
      hide_all_but(visible);
    } else if (node.is(Kind::Do)) {
      visit_block(node[0], true);
      visit(node[1]);
      hide_all_but(visible);
    } else if (node.is(Kind::Try) && !node.text.empty()) {
      visit(node[0]);
      if (Local& caught = note_use(node.text); !caught.is_visible) {
        show(caught);
      }
      visit(node[1]);
      hide_all_but(visible);
      visit(node[2]);
    } else if (!node.is(Kind::Function)) {
      visit_all(node);
    }
  }

  Tree& tree_;
  Place here_;
  std::vector<BlockInfo> blocks_;
  std::unordered_map<std::string_view, Local> locals_;
  std::vector<std::string_view> order_;
  std::vector<Local*> visible_;
};

}  // namespace

void declare_locals(Node& root, Tree& tree) {
  Declarer(tree).run(root);
  walk(root, [&](Node& node) {
    if (node.is(Kind::Function)) {
      Declarer(tree).run(node[1]);
    }
  });
}

}  // namespace windlass::tools::decompiler
