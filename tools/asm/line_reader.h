#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace windlass::tools {

/// The words of one line of assembly. Double quotes hold spaces and escapes, and `;` ends the line.
/// Errors give only the cause.
class AsmLine {
 public:
  explicit AsmLine(std::string_view line);

  bool done() const { return next_ == words_.size(); }
  /// Empty at the end.
  std::string_view peek() const { return done() ? std::string_view() : words_[next_]; }
  /// Takes the word if it comes next.
  bool accept(std::string_view word);
  /// `what` says what is expected.
  std::string take(std::string_view what);
  std::int64_t take_integer(std::int64_t least, std::int64_t most);
  double take_real();
  void expect_end() const;

 private:
  std::vector<std::string> words_;
  std::size_t next_ = 0;
};

/// Decimal, or hexadecimal after `0x`.
std::int64_t parse_asm_integer(std::string_view word, std::int64_t least, std::int64_t most);

}  // namespace windlass::tools
