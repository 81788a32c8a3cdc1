#pragma once

#include <set>
#include <span>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "formats/bytecode/instruction.h"
#include "tools/decompiler/tree/game_index.h"
#include "tools/decompiler/tree/tree.h"
#include "tools/decompiler/write/decompiled_entry.h"
#include "tools/decompiler/write/literals.h"

namespace windlass::tools::decompiler {

/// Whether `word` is in `text`, and not as a part of a longer name.
bool holds_word(std::string_view text, std::string_view word);

/// Writes a tree as text. Throws Error on what GML cannot spell.
class Writer {
 public:
  /// Uses of `wanted` are added to `found`, without their text.
  Writer(const GameIndex& game, std::span<const formats::Instruction> code, std::string_view wanted,
         std::vector<Mention>& found)
      : game_(game), code_(code), wanted_(wanted), found_(found) {}

  DecompiledEntry write(Node& root);

 private:
  using Role = Mention::Role;

  // writer.cpp
  void put(std::string_view text) { text_ += text; }
  void new_line();
  void mark(std::int32_t instruction);
  void mention(Role role, std::string_view name, bool is_global = false);
  void put_name(std::string_view name);
  void write_statements(Node& block);
  void write_braced(Node& block, std::int32_t end = -1);
  void write_statement(Node& node);
  void write_simple(Node& node);
  void write_header(std::string_view keyword, Node& value);
  void write_if(Node& node);
  void write_for(Node& node);
  void write_switch(Node& node);
  void write_try(Node& node);
  void write_function(Node& node);
  void enter_scope(Node& node);
  void write_enum();

  // expressions.cpp
  /// In parentheses if it binds less tightly than `least`.
  void write_value(Node& node, int least = 0);
  void write_spelling(const Spelling& spelling, int least);
  void write_bare_value(Node& node);
  void write_binary(Node& node);
  void write_owner(Node& owner);
  void write_place(Node& node, Role role);
  bool needs_self(const Node& variable, Role role) const;
  void write_variable(Node& node, Role role);
  void write_list(Node& node, std::size_t first);
  void write_call(Node& node);
  void write_struct(Node& node);
  void write_template(Node& node);

  const GameIndex& game_;
  std::span<const formats::Instruction> code_;
  std::string_view wanted_;
  std::vector<Mention>& found_;

  std::string text_;
  std::vector<LineMark> marks_;
  std::uint32_t line_ = 1;
  std::size_t indent_ = 0;
  /// How deep the statements of the current function are indented.
  std::size_t scope_indent_ = 0;
  /// The locals, statics and parameters of the current function, which hide instance variables.
  std::unordered_set<std::string_view> scope_names_;
  std::set<std::int64_t> enum_values_;
  /// The user's enums that the text needs.
  std::set<std::string_view> named_enums_;
  std::vector<std::size_t> unnamed_numbers_;
};

/// The member of the made-up enum that has this value.
std::string enum_member(std::int64_t value);
inline constexpr std::string_view enum_name = "Enum";

}  // namespace windlass::tools::decompiler
