#include "tools/decompiler/tree/tree.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <utility>

#include "formats/base/error.h"

namespace windlass::tools::decompiler {

Node* Tree::make(Kind kind, std::int32_t at, std::initializer_list<Node*> children) {
  Node& node = nodes_.emplace_back();
  node.kind = kind;
  node.at = at;
  node.children.reserve(children.size());
  for (Node* child : children) {
    adopt(node, child);
  }
  return &node;
}

Node* Tree::make_named(Kind kind, std::int32_t at, std::string_view text) {
  Node* node = make(kind, at);
  node->text = text;
  return node;
}

Node* Tree::make_integer(std::int64_t value, std::int32_t at) {
  Node* node = make(Kind::Integer, at);
  node->integer = value;
  return node;
}

Node* Tree::make_block(const std::vector<Node*>& statements, std::int32_t at) {
  Node* block = make(Kind::Block, at);
  block->children.reserve(statements.size());
  for (Node* statement : statements) {
    adopt(*block, statement);
  }
  return block;
}

Node* Tree::duplicate(Node* node) {
  Node& copy = nodes_.emplace_back(*node);
  copy.original = node;
  node->is_copied = copy.is_copied = true;
  return &copy;
}

std::string_view Tree::keep(std::string text) { return texts_.emplace_back(std::move(text)); }

void Tree::adopt(Node& parent, Node* child) {
  constexpr std::int32_t max_height = 1500;
  parent.children.push_back(child);
  parent.weight += child->weight;
  parent.height = std::max(parent.height, child->height + 1);
  if (parent.height > max_height) {
    fail("the code is nested more than {} deep", max_height);
  }
}

bool same_text(const Node& left, const Node& right) {
  return left.kind == right.kind && left.scope == right.scope && left.text == right.text &&
         left.op == right.op && left.integer == right.integer &&
         std::bit_cast<std::uint64_t>(left.real) == std::bit_cast<std::uint64_t>(right.real) &&
         std::equal(left.children.begin(), left.children.end(), right.children.begin(),
                    right.children.end(),
                    [](const Node* one, const Node* other) { return same_text(*one, *other); });
}

bool is_pure(const Node& node) {
  switch (node.kind) {
    case Kind::Prefix:
    case Kind::Postfix:
    case Kind::Call:
    case Kind::Invoke:
    case Kind::New:
    case Kind::Array:
    case Kind::Struct:
    case Kind::Function: return false;
    default:
      return std::all_of(node.children.begin(), node.children.end(),
                         [](const Node* child) { return is_pure(*child); });
  }
}

int argument_number(std::string_view name) {
  constexpr std::string_view prefix = "argument";
  if (!name.starts_with(prefix)) {
    return -1;
  }
  int number = -1;
  const char* end = name.data() + name.size();
  const auto parsed = std::from_chars(name.data() + prefix.size(), end, number);
  return parsed.ptr == end && number >= 0 && number < 16 ? number : -1;
}

}  // namespace windlass::tools::decompiler
