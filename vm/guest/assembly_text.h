#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "formats/base/blob.h"

namespace windlass::vm {

/// What the guests' assembly languages share: lines, comments, labels, constants, numbers and
/// strings. Every failure is an Error that names the file and the line.
class AssemblyText {
 public:
  AssemblyText(std::string_view file, std::string_view text);

  void predefine(std::string name, std::int64_t value);

  /// Calls `pass`, which reads all statements, until every name has settled, and then once more.
  /// Only that last pass refuses unknown names and numbers out of range.
  void run_passes(const std::function<void()>& pass);
  bool last_pass() const { return last_pass_; }
  /// For a pass that has learnt something which moves the labels.
  void ask_for_another_pass() { changed_ = true; }

  /// Goes to the next instruction or directive. Labels on the way get the value `here`.
  bool next_statement(std::size_t here);
  /// In lower case.
  const std::string& mnemonic() const { return mnemonic_; }
  /// Labels belong to the scope in which they are written; constants are seen everywhere.
  void begin_label_scope() { ++scope_; }

  std::int64_t value_of(const std::string& name) const;

  // Operands, from left to right.

  bool at_end() const;
  bool at_string() const;
  bool at_label() const;
  /// Takes the next operand if it is this word or sign. Case does not matter.
  bool accept(std::string_view word);
  /// The same for a name, in which case does matter.
  bool accept_name(std::string_view name);
  /// A sum of numbers, characters and names.
  std::int64_t number(std::string_view what, std::int64_t lowest, std::int64_t highest);
  /// A number; but a name that is not defined elsewhere becomes a constant for `fresh`.
  std::int64_t number_or_new_name(std::string_view what, std::int64_t fresh, std::int64_t lowest,
                                  std::int64_t highest);
  /// A quoted string or a bare word.
  std::string text(std::string_view what);
  /// All remaining operands, each a string or a byte.
  std::vector<std::uint8_t> bytes();

  [[noreturn]] void reject(std::string_view cause) const;

 private:
  struct Token {
    enum class Type : std::uint8_t { Word, Number, String, Sign };

    Type type = Type::Sign;
    std::string text;
    std::int64_t number = 0;
    bool after_comma = false;
  };
  struct Definition {
    std::int64_t value = 0;
    /// The pass that last defined it.
    int pass = 0;
    bool made_by_use = false;
  };
  /// A scope and a name. Constants are in scope 0.
  using Key = std::pair<int, std::string>;

  void split_line(std::string_view line);
  std::string read_quoted(std::string_view& rest) const;
  std::int64_t read_number(const std::string& word) const;
  const Token* peek(std::size_t ahead = 0) const;
  bool at_sign(std::string_view sign, std::size_t ahead = 0) const;
  std::int64_t term(std::string_view what);
  const Definition* look_up(const std::string& name) const;
  void define(const Key& key, std::int64_t value, bool made_by_use = false);
  [[noreturn]] void expected(std::string_view what) const;

  std::string file_;
  std::string_view text_;
  std::string_view unread_;
  std::size_t line_ = 0;
  std::vector<Token> tokens_;
  std::size_t next_token_ = 0;
  std::string mnemonic_;

  std::map<Key, Definition> definitions_;
  int scope_ = 1;
  int pass_ = 0;
  bool last_pass_ = false;
  bool changed_ = false;
};

/// Bytes as a string that AssemblyText reads back.
std::string quote_bytes(std::string_view bytes);
/// Bytes as operands: a string if they look like text, or else numbers.
std::string list_bytes(Bytes bytes);

}  // namespace windlass::vm
