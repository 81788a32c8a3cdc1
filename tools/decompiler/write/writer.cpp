#include "tools/decompiler/write/writer.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <utility>

#include "formats/base/error.h"
#include "formats/base/text.h"

namespace windlass::tools::decompiler {
namespace {

bool is_function_declaration(const Node& statement) {
  return statement.is(Kind::Evaluate) && statement[0].is(Kind::Function) &&
         !statement[0].text.empty();
}

bool holds_function(const Node& statement) {
  return is_function_declaration(statement) ||
         (statement.is(Kind::Assign) && statement[1].is(Kind::Function));
}

bool has_braces(const Node& statement) {
  return statement.kind >= Kind::If && statement.kind <= Kind::Try;
}

}  // namespace

bool holds_word(std::string_view text, std::string_view word) {
  const auto joins = [text](std::size_t right) {
    const auto is_part = [](unsigned char c) { return c == '_' || std::isalnum(c) != 0; };
    return right > 0 && right < text.size() && is_part(text[right - 1]) && is_part(text[right]);
  };
  for (std::size_t at = text.find(word); at != std::string::npos; at = text.find(word, at + 1)) {
    if (!joins(at) && !joins(at + word.size())) {
      return true;
    }
  }
  return false;
}

std::string enum_member(std::int64_t value) {
  return value < 0 ? fmt::format("Value_m{}", -value) : fmt::format("Value_{}", value);
}

DecompiledEntry Writer::write(Node& root) {
  enter_scope(root);
  write_statements(root);
  write_enum();
  if (!text_.empty()) {
    put("\n");
  }
  // Of two marks at one offset, the later is the statement and the earlier what encloses it.
  std::stable_sort(marks_.begin(), marks_.end(),
                   [](LineMark one, LineMark other) { return one.offset < other.offset; });
  DecompiledEntry entry;
  for (const LineMark& mark : marks_) {
    if (!entry.lines.empty() && entry.lines.back().offset == mark.offset) {
      entry.lines.pop_back();
    }
    if (entry.lines.empty() || entry.lines.back().line != mark.line) {
      entry.lines.push_back(mark);
    }
  }
  entry.text = std::move(text_);
  entry.unnamed_numbers = std::move(unnamed_numbers_);
  return entry;
}

void Writer::new_line() {
  if (!text_.empty()) {
    text_.append(1, '\n').append(4 * indent_, ' ');
    ++line_;
  }
}

void Writer::mark(std::int32_t instruction) {
  if (instruction >= 0 && instruction < std::ssize(code_)) {
    marks_.push_back({code_[instruction].offset, line_});
  }
}

void Writer::mention(Role role, std::string_view name, bool is_global) {
  if (wanted_.empty()) {
    return;
  }
  constexpr std::string_view global = "global.";
  const bool matches = role == Role::String ? holds_word(name, wanted_)
                       : is_global && wanted_.starts_with(global)
                           ? name == wanted_.substr(global.size())
                           : name == wanted_;
  if (matches) {
    found_.push_back({role, line_, ""});
  }
}

void Writer::put_name(std::string_view name) {
  const bool is_hidden = name.size() > 4 && name.starts_with("@@") && name.ends_with("@@");
  if (!game_.is_identifier(is_hidden ? name.substr(2, name.size() - 4) : name)) {
    fail("{} cannot be a name in GML", quote(name));
  }
  put(name);
}

void Writer::enter_scope(Node& node) {
  scope_indent_ = node.is(Kind::Function) ? indent_ + 1 : 0;
  scope_names_.clear();
  // A local hides a name only from its declaration on, but where `self.` is free it is clearer.
  const bool hides_early = !game_.dialect().implicit_self;
  walk_scope(node, [&](const Node& one) {
    if ((hides_early && one.is_local()) || one.is(Kind::Parameter)) {
      scope_names_.insert(one.text);
    } else if (one.declares == Declares::Static) {
      scope_names_.insert(one[0].text);
    }
  });
}

void Writer::write_statements(Node& block) {
  const Node* previous = nullptr;
  for (Node* statement : block.children) {
    if (previous != nullptr && (holds_function(*previous) || holds_function(*statement) ||
                                (indent_ == scope_indent_ && has_braces(*previous)))) {
      put("\n");
      ++line_;
    }
    new_line();
    write_statement(*statement);
    previous = statement;
  }
}

void Writer::write_braced(Node& block, std::int32_t end) {
  put("{");
  ++indent_;
  write_statements(block);
  --indent_;
  new_line();
  mark(end);
  put("}");
}

void Writer::write_header(std::string_view keyword, Node& value) {
  put(keyword);
  put(" (");
  write_value(value);
  put(") ");
}

void Writer::write_statement(Node& node) {
  mark(node.at);
  switch (node.kind) {
    case Kind::If: write_if(node); break;
    case Kind::For: write_for(node); break;
    case Kind::Switch: write_switch(node); break;
    case Kind::Try: write_try(node); break;
    case Kind::While:
    case Kind::Repeat:
    case Kind::With:
      write_header(node.is(Kind::While)  ? "while"
                   : node.is(Kind::With) ? "with"
                                         : "repeat",
                   node[0]);
      write_braced(node[1], node.end);
      break;
    case Kind::Do:
      put("do ");
      write_braced(node[0], node.end);
      write_header(" until", node[1]);
      text_.back() = ';';
      break;
    default:
      write_simple(node);
      put(is_function_declaration(node) ? "" : ";");
      break;
  }
}

void Writer::write_simple(Node& node) {
  switch (node.kind) {
    case Kind::Evaluate: write_value(node[0]); break;
    case Kind::Assign:
      put(node.declares == Declares::Local    ? "var "
          : node.declares == Declares::Static ? "static "
                                              : "");
      if (node.declares == Declares::Local) {
        scope_names_.insert(node[0].text);
      }
      write_place(node[0], Role::Write);
      put(" ");
      put(node.op);
      put("= ");
      write_value(node[1]);
      break;
    case Kind::Declare:
      for (const Node* variable : node.children) {
        put(variable == node.children[0] ? "var " : ", ");
        put_name(variable->text);
        scope_names_.insert(variable->text);
      }
      break;
    case Kind::Return:
    case Kind::Throw:
      put(node.is(Kind::Return) ? "return " : "throw ");
      write_value(node[0]);
      break;
    case Kind::Break: put("break"); break;
    case Kind::Continue: put("continue"); break;
    case Kind::Exit: put("exit"); break;
    default: fail("a statement is out of place");
  }
}

void Writer::write_if(Node& node) {
  for (std::size_t i = 0; i < node.size(); ++i) {
    put(i > 0 ? " else " : "");
    if (i + 1 < node.size()) {
      mark(i > 0 ? node[i + 1].end : -1);
      write_header("if", node[i++]);
    }
    write_braced(node[i]);
  }
}

void Writer::write_for(Node& node) {
  put("for (");
  for (Node* start : node[0].children) {
    mark(start->at);
    write_simple(*start);
  }
  put("; ");
  write_value(node[1]);
  put(node[2].size() == 0 ? ";" : "; ");
  mark(node[2].at);
  if (node[2].size() == 1 && (node[2][0].is(Kind::Assign) || node[2][0].is(Kind::Evaluate))) {
    write_simple(node[2][0]);
  } else if (node[2].size() > 0) {
    write_braced(node[2]);
  }
  put(") ");
  write_braced(node[3]);
}

void Writer::write_switch(Node& node) {
  write_header("switch", node[0]);
  put("{");
  ++indent_;
  for (std::size_t i = 1; i < node.size(); ++i) {
    Node& label = node[i];
    new_line();
    put(label.size() == 2 ? "case " : "default");
    if (label.size() == 2) {
      write_value(label[0], 1);
    }
    put(":");
    ++indent_;
    write_statements(*label.children.back());
    --indent_;
  }
  --indent_;
  new_line();
  mark(node.end);
  put("}");
}

void Writer::write_try(Node& node) {
  put("try ");
  write_braced(node[0]);
  if (!node.text.empty()) {
    mark(node[1].at);
    put(" catch (");
    mention(Role::Write, node.text);
    scope_names_.insert(node.text);
    put_name(node.text);
    put(") ");
    write_braced(node[1]);
  }
  if (node.has_finally) {
    put(" finally ");
    write_braced(node[2]);
  }
}

void Writer::write_function(Node& node) {
  std::unordered_set<std::string_view> outer_names = std::exchange(scope_names_, {});
  const std::size_t outer_indent = scope_indent_;
  enter_scope(node);
  put("function");
  if (!node.text.empty()) {
    put(" ");
    mention(Role::Define, node.text);
    put_name(node.text);
  }
  put("(");
  for (Node* parameter : node[0].children) {
    put(parameter == node[0].children[0] ? "" : ", ");
    put(parameter->text);
    if (parameter->size() > 0) {
      put(" = ");
      write_value((*parameter)[0]);
    }
  }
  put(") ");
  if (node.size() > 2) {
    put(": ");
    write_value(node[2]);
    put(" ");
  }
  put(node.is_constructor ? "constructor " : "");
  write_braced(node[1], node.end);
  scope_names_ = std::move(outer_names);
  scope_indent_ = outer_indent;
}

/// The names of enums are not in the file, so all that the user has not named share one.
void Writer::write_enum() {
  for (const std::string_view name : named_enums_) {
    put(fmt::format("\n\nenum {} {{", name));
    for (const auto& [value, member] : game_.user_names().enums.find(name)->second) {
      put(fmt::format("\n    {} = {},", member, value));
    }
    text_.back() = '\n';
    put("}");
  }
  if (enum_values_.empty()) {
    return;
  }
  put(fmt::format("\n\nenum {} {{", enum_name));
  for (const std::int64_t value : enum_values_) {
    put(fmt::format("\n    {} = {},", enum_member(value), value));
  }
  text_.back() = '\n';
  put("}");
}

}  // namespace windlass::tools::decompiler
