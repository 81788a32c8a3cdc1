#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "formats/datawin/version.h"
#include "tools/compiler/syntax/fault.h"

namespace windlass::tools::compiler {

enum class TokenKind : std::uint8_t { End, Name, Symbol, Number, Int64, String };

struct Token {
  TokenKind kind = TokenKind::End;
  Position position = 0;
  /// As it is written in the source, which outlives the token.
  std::string_view spelling;
  /// Of a keyword or a sign, in its usual form: `begin` is "{" and `and` is "&&". A template string
  /// is `$"`, its texts and values in turn with `}$` before each text, and `"$`.
  std::string_view symbol;
  double real = 0;
  std::int64_t integer = 0;
  std::string string;
  bool starts_line = false;
};

struct Macro {
  std::string_view name;
  std::vector<Token> body;
  /// Of `#macro Config:NAME`; else empty.
  std::string_view configuration;
};

struct TokenizedSource {
  /// The last is of kind End.
  std::vector<Token> tokens;
  std::vector<Macro> macros;
};

/// Throws a Fault.
TokenizedSource tokenize(std::string_view text, const formats::Version& version);

bool is_keyword(std::string_view word, const formats::Version& version);

}  // namespace windlass::tools::compiler
