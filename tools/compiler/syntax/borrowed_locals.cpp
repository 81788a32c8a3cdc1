#include "tools/compiler/syntax/borrowed_locals.h"

#include <algorithm>
#include <utility>

namespace windlass::tools::compiler {
namespace {

class LocalBorrower {
 public:
  explicit LocalBorrower(std::span<const std::string> offered) : offered_(offered) {}

  std::vector<std::string> rewrite(Node& body) {
    rename(body);
    if (borrowed_.empty()) {
      return {};
    }
    replace_returns(body);
    Node locals = make_node(Kind::Locals, 0, make_named(Kind::Field, 0, results_name));
    for (std::size_t i = 0; i < borrowed_.size(); ++i) {
      locals.children.push_back(make_named(Kind::Field, 0, own_name(i)));
      locals.children.back().children.push_back(element("argument", i));
    }
    body =
        make_node(Kind::Block, 0, std::move(locals), std::move(body), hand_back(name("undefined")));
    return std::move(borrowed_);
  }

 private:
  static constexpr std::string_view results_name = "@results";

  /// A call's locals include `argument0` and the like, which no `var` may be named.
  static std::string own_name(std::size_t index) { return "@local" + std::to_string(index); }
  static Node name(std::string_view text) { return make_named(Kind::Name, 0, text); }
  static Node element(std::string_view array, std::size_t index) {
    return make_node(Kind::Index, 0, name(array), make_number(0, static_cast<double>(index)));
  }

  /// Only a Name is a variable: a struct's key and what follows a dot are other kinds of node.
  void rename(Node& node) {
    if (node.is(Kind::Function)) {
      // A function does not see the locals around it.
      return;
    }
    if (node.is(Kind::Name)) {
      rename_variable(node.text);
    }
    for (Node& child : node.children) {
      if (node.is(Kind::Locals)) {
        rename_variable(child.text);
      }
      rename(child);
    }
  }

  void rename_variable(std::string& text) {
    if (std::ranges::find(offered_, text) == offered_.end()) {
      return;
    }
    const std::size_t index = std::ranges::find(borrowed_, text) - borrowed_.begin();
    if (index == borrowed_.size()) {
      borrowed_.push_back(text);
    }
    text = own_name(index);
  }

  void replace_returns(Node& node) const {
    if (node.is(Kind::Return)) {
      node = hand_back(std::move(node[0]));
    } else if (node.is(Kind::Exit)) {
      node = hand_back(name("undefined"));
    } else if (!node.is(Kind::Function)) {
      for (Node& child : node.children) {
        replace_returns(child);
      }
    }
  }

  /// Element by element, since Studio 1.4 has no array literals.
  Node hand_back(Node value) const {
    Node block = make_node(Kind::Block, 0,
                           make_node(Kind::Assign, 0, element(results_name, 0), std::move(value)));
    for (std::size_t i = 0; i < borrowed_.size(); ++i) {
      block.children.push_back(
          make_node(Kind::Assign, 0, element(results_name, i + 1), name(own_name(i))));
    }
    block.children.push_back(make_node(Kind::Return, 0, name(results_name)));
    return block;
  }

  std::span<const std::string> offered_;
  std::vector<std::string> borrowed_;
};

}  // namespace

std::vector<std::string> borrow_locals(Node& body, std::span<const std::string> offered) {
  return LocalBorrower(offered).rewrite(body);
}

}  // namespace windlass::tools::compiler
