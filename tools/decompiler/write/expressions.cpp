#include <fmt/core.h>

#include <algorithm>

#include "formats/base/error.h"
#include "formats/base/text.h"
#include "tools/decompiler/write/writer.h"

namespace windlass::tools::decompiler {
namespace {

/// How tightly an expression holds together.
enum Binding : int {
  Choice,
  Nullish,
  Disjunction,
  Conjunction,
  Exclusion,
  Relation,
  Bitwise,
  Shift,
  Sum,
  Product,
  Prefixed,
  Literal,
  /// What may stand before a dot, a bracket or a list of arguments.
  Chain,
};

Binding binding_of_sign(std::string_view sign) {
  const bool is_doubled = sign.size() == 2 && sign[0] == sign[1];
  switch (sign[0]) {
    case '?': return Nullish;
    case '|': return is_doubled ? Disjunction : Bitwise;
    case '&': return is_doubled ? Conjunction : Bitwise;
    case '^': return is_doubled ? Exclusion : Bitwise;
    case '<':
    case '>': return is_doubled ? Shift : Relation;
    case '=':
    case '!': return Relation;
    case '+':
    case '-': return Sum;
    default: return Product;
  }
}

Binding binding_of(const Node& node) {
  switch (node.kind) {
    case Kind::Ternary: return Choice;
    case Kind::Binary: return binding_of_sign(node.op);
    case Kind::Unary:
    case Kind::Prefix:
    case Kind::Postfix:
    case Kind::New: return Prefixed;
    case Kind::Integer: return node.integer < 0 ? Prefixed : Literal;
    case Kind::Variable:
    case Kind::Element:
    case Kind::Call:
    case Kind::Invoke:
    case Kind::Constant:
    case Kind::Asset:
    case Kind::FunctionName: return Chain;
    default: return Literal;
  }
}

/// The least binding that an operand needs. Releases of GameMaker, and readers, disagree on how the
/// logical and bitwise operators rank, so mixtures of those always get parentheses.
int operand_binding(const Node& node, const Node& operand, bool is_left) {
  const Binding own = binding_of_sign(node.op);
  if (own <= Exclusion) {
    return is_left && node.op == "^^" && operand.op == "^^" ? Exclusion : Relation;
  }
  if (own == Relation) {
    return Sum;
  }
  if (own == Bitwise || own == Shift) {
    return is_left && operand.op == node.op ? own : Prefixed;
  }
  return is_left ? own : own + 1;
}

bool is_brief(const Node& node) { return node.size() == 0 && node.text.size() < 20; }

}  // namespace

void Writer::write_value(Node& node, int least) {
  if (node.original != nullptr && !node.is(Kind::Integer)) {
    fail("a value is copied on the stack and used twice");
  }
  if (node.is(Kind::Real)) {
    write_spelling(spell_real(node.real), least);
  } else if (node.is(Kind::String)) {
    mention(Role::String, node.text);
    write_spelling(spell_string(node.text, game_.version().is_studio2()), least);
  } else if (binding_of(node) < least) {
    put("(");
    write_bare_value(node);
    put(")");
  } else {
    write_bare_value(node);
  }
}

void Writer::write_spelling(const Spelling& spelling, int least) {
  const Binding binding = !spelling.op.empty()      ? binding_of_sign(spelling.op)
                          : spelling.text[0] == '-' ? Prefixed
                                                    : Literal;
  // A part of a longer chain would not be worked out by the compiler.
  const bool is_enclosed = binding < least || (!spelling.op.empty() && binding == least);
  put(is_enclosed ? "(" : "");
  put(spelling.text);
  put(is_enclosed ? ")" : "");
  line_ += static_cast<std::uint32_t>(std::count(spelling.text.begin(), spelling.text.end(), '\n'));
}

void Writer::write_bare_value(Node& node) {
  switch (node.kind) {
    case Kind::Integer:
      if (node.may_be_asset) {
        unnamed_numbers_.push_back(text_.size());
      }
      put(std::to_string(node.integer));
      break;
    case Kind::Boolean:
      put(node.op);
      put((node.integer != 0) == node.op.empty() ? "true" : "false");
      break;
    case Kind::EnumValue:
      if (game_.dialect().long_enums) {
        enum_values_.insert(node.integer);
        put(fmt::format("{}.{}", enum_name, enum_member(node.integer)));
      } else {
        put(fmt::format("int64({})", node.integer));
      }
      break;
    case Kind::Constant:
    case Kind::Asset:
      mention(node.is(Kind::Asset) ? Role::Asset : Role::Read, node.text);
      if (node.is(Kind::Constant) && game_.user_names().enums.contains(node.op)) {
        named_enums_.insert(node.op);
      }
      put(node.text);
      break;
    case Kind::FunctionName:
      mention(Role::Read, node.text);
      put_name(node.text);
      break;
    case Kind::NameHash:
      mention(Role::String, node.text);
      put(fmt::format("variable_get_hash(\"{}\")", escape_string(node.text)));
      break;
    case Kind::Variable:
    case Kind::Element: write_place(node, Role::Read); break;
    case Kind::Unary:
      put(node.op);
      write_value(node[0], node.op == "!" && node[0].op == "!" ? Prefixed : Literal);
      break;
    case Kind::Prefix:
    case Kind::Postfix:
      put(node.is(Kind::Prefix) ? node.op : "");
      write_place(node[0], Role::Write);
      put(node.is(Kind::Postfix) ? node.op : "");
      break;
    case Kind::Binary: write_binary(node); break;
    case Kind::Ternary:
      write_value(node[0], Disjunction);
      put(" ? ");
      write_value(node[1], Disjunction);
      put(" : ");
      write_value(node[2], Disjunction);
      break;
    case Kind::Call:
    case Kind::Invoke:
    case Kind::New: write_call(node); break;
    case Kind::Array:
      put("[");
      write_list(node, 0);
      put("]");
      break;
    case Kind::Struct: write_struct(node); break;
    case Kind::Template: write_template(node); break;
    case Kind::Function: write_function(node); break;
    default: fail("a statement stands where a value must");
  }
}

void Writer::write_binary(Node& node) {
  for (std::size_t i = 0; i < node.size(); ++i) {
    if (i > 0) {
      put(" ");
      put(node.op);
      put(" ");
    }
    write_value(node[i], operand_binding(node, node[i], i == 0));
  }
}

void Writer::write_owner(Node& owner) {
  if (owner.is_integer(-2) || owner.is_integer(-5)) {
    put(owner.integer == -2 ? "other" : "global");
  } else {
    write_value(owner, Chain);
  }
}

/// Whether the bare name of one of the instance's variables would mean something else.
bool Writer::needs_self(const Node& variable, Role role) const {
  // Some releases call a static through the instance, with the same bare name.
  if (role == Role::Call && variable.scope == Scope::Implicit) {
    return false;
  }
  if (scope_names_.contains(variable.text)) {
    return true;
  }
  const std::optional<compiler::VariableTraits> builtin = game_.builtin_variable(variable.text);
  // An array's owner is pushed, and a `self` that was written is then a call.
  const bool is_plain = code_[variable.at].access == formats::Access::Plain;
  if (variable.scope == Scope::Self && is_plain &&
      (game_.dialect().implicit_self ||
       (builtin && builtin->is_global && game_.dialect().builtin_scope))) {
    return true;
  }
  return !builtin && (game_.is_constant(variable.text) ||
                      (role != Role::Write && game_.is_function(variable.text)));
}

void Writer::write_variable(Node& node, Role role) {
  const bool is_member = node.scope == Scope::Member;
  const bool is_own = node.scope == Scope::Self || node.scope == Scope::Implicit;
  if (node.scope == Scope::Static && !scope_names_.contains(node.text)) {
    fail("the static {} is not declared", quote(node.text));
  }
  if (is_member) {
    write_owner(node[0]);
    put(".");
  } else if (is_own && (!game_.is_identifier(node.text) || needs_self(node, role))) {
    put("self.");
  }
  mention(role, node.text, is_member && (node[0].is_integer(-5) || node[0].text == "global"));
  if (text_.ends_with('.') && GameIndex::is_word(node.text)) {
    put(node.text);
  } else {
    put_name(node.text);
  }
}

void Writer::write_place(Node& node, Role role) {
  if (node.original != nullptr) {
    fail("a value is copied on the stack and used twice");
  }
  if (node.is(Kind::Variable)) {
    write_variable(node, role);
    return;
  }
  if (node[0].is(Kind::Variable) || node[0].is(Kind::Element)) {
    write_place(node[0], role);
  } else {
    write_value(node[0], Chain);
  }
  // A built-in array with no index, such as `view_xview`, is compiled with an int64 0.
  if (node.size() == 2 && node[1].is(Kind::EnumValue) && node[1].integer == 0 && node.op.empty() &&
      node[0].is(Kind::Variable) &&
      (node[0].scope == Scope::Self || node[0].scope == Scope::Implicit) &&
      game_.builtin_variable(node[0].text).value_or(compiler::VariableTraits()).is_array) {
    return;
  }
  mention(Role::Call, node.text);
  put("[");
  put(node.op);
  put(node.op.empty() ? "" : " ");
  write_list(node, 1);
  put("]");
}

void Writer::write_list(Node& node, std::size_t first) {
  for (std::size_t i = first; i < node.size(); ++i) {
    put(i > first ? ", " : "");
    // `[$` would open a struct's accessor.
    put(text_.ends_with('[') && (node[i].text.starts_with('$') || node[i].is(Kind::Template)) &&
                !node[i].is(Kind::String)
            ? " "
            : "");
    write_value(node[i]);
  }
}

void Writer::write_call(Node& node) {
  put(node.is(Kind::New) ? "new " : "");
  if (node.is(Kind::Call) || node[0].is(Kind::FunctionName)) {
    const std::string_view name = node.is(Kind::Call) ? node.text : node[0].text;
    mention(Role::Call, name);
    put_name(name);
  } else if (node[0].is(Kind::Variable)) {
    write_place(node[0], Role::Call);
  } else {
    const bool is_enclosed = node.is(Kind::New) && !node[0].is(Kind::Element);
    write_value(node[0], is_enclosed ? Chain + 1 : Chain);
  }
  put("(");
  write_list(node, node.is(Kind::Call) ? 0 : 1);
  put(")");
}

void Writer::write_struct(Node& node) {
  const bool is_one_line =
      node.size() <= 3 && std::all_of(node.children.begin(), node.children.end(),
                                      [](const Node* field) { return is_brief((*field)[0]); });
  put("{");
  ++indent_;
  for (Node* field : node.children) {
    put(field == node.children[0] ? "" : ",");
    if (is_one_line) {
      put(" ");
    } else {
      new_line();
    }
    mention(Role::Write, field->text);
    if (field->op.empty() && GameIndex::is_word(field->text)) {
      put(field->text);
    } else {
      put(spell_string(field->text, true).text);
    }
    put(": ");
    write_value((*field)[0]);
  }
  --indent_;
  if (!is_one_line) {
    new_line();
  }
  put(is_one_line && node.size() > 0 ? " }" : "}");
}

void Writer::write_template(Node& node) {
  put("$\"");
  for (std::size_t i = 0; i < node.size(); ++i) {
    if (i % 2 == 0) {
      mention(Role::String, node[i].text);
      put(escape_string(node[i].text));
    } else {
      put("{");
      write_value(node[i]);
      put("}");
    }
  }
  put("\"");
}

}  // namespace windlass::tools::decompiler
