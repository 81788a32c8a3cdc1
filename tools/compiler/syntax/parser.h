#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "formats/datawin/version.h"
#include "tools/compiler/syntax/lexer.h"
#include "tools/compiler/syntax/syntax.h"

namespace windlass::tools::compiler {

/// Builds the tree of one source, and throws a Fault at its first mistake. It bounds the tree's
/// depth, so that the later passes may recurse.
class Parser {
 public:
  Parser(std::span<const Token> tokens, const formats::Version& version)
      : tokens_(tokens), version_(version) {}

  Program parse_program();
  /// Goes on after a mistake, with the next statement. The tree is of use only for its declarations
  /// if there were any.
  Program parse_program(std::vector<Fault>& faults);
  /// A program that returns the value of the one expression in the source.
  Program parse_lone_expression();

 private:
  /// One level of the tree, for as long as it is being read.
  class Nesting {
   public:
    explicit Nesting(Parser& parser);
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting();
    /// What has been read at this level becomes a child, as `a.b` does of `a.b.c`.
    void deepen();

   private:
    Parser& parser_;
    int outer_deepest_;
  };

  // Tokens.
  const Token& peek(std::size_t ahead = 0) const;
  const Token& next();
  Position here() const { return peek().position; }
  bool at(std::string_view symbol) const { return peek().symbol == symbol; }
  bool accept(std::string_view symbol);
  void expect(std::string_view symbol);
  std::string_view expect_name();
  /// A name or a keyword, as may follow a dot.
  std::string_view expect_word();
  void skip_semicolons();
  [[noreturn]] void fail_expecting(std::string_view what) const;
  void require_modern(std::string_view what) const;

  // Statements.
  Node statement();
  Node listed_statement();
  void skip_statement(std::size_t start);
  Node bare_statement();
  Node block();
  Node simple_statement();
  Node declarations();
  Node locals_statement();
  Node static_statement();
  Node globalvar_statement();
  Node enum_statement();
  Node if_statement();
  Node headed_loop(Kind kind);
  Node for_statement();
  Node do_statement();
  Node switch_statement();
  Node try_statement();
  Node return_statement();
  Node delete_statement();

  // Expressions.
  Node expression();
  Node binary(int lowest_precedence);
  Node unary();
  Node postfix(bool allow_calls);
  Node index(Node collection, Accessor accessor);
  Node primary();
  void append_list(Node& node, std::string_view closer);
  Node new_expression();
  Node struct_literal();
  Node template_string();
  Node function();
  int declare_function(FunctionInfo info);

  std::span<const Token> tokens_;
  formats::Version version_;
  std::size_t at_ = 0;
  int depth_ = 0;
  /// The depth of the deepest node within the level at hand.
  int deepest_ = 0;
  Program program_;
  /// The function being read, and where its `static` declarations go.
  int function_ = FunctionInfo::top_level;
  Node* statics_ = nullptr;
  /// Null if the first mistake ends the parse.
  std::vector<Fault>* faults_ = nullptr;
};

}  // namespace windlass::tools::compiler
