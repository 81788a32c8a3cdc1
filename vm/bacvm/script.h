#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace windlass::vm::bacvm {

enum class Operation : std::uint8_t {
  DiscardBuffer,
  Exit,
  OpenFeed,
  Give,
  GiveBuffer,
  FinishFeed,
  LoadVariable,
  DeleteVariable,
  Goto,
  OpenScope,
  CloseScope,
  NegateReader,
  PopReader,
  /// A known operation with an argument that it cannot take.
  BadArgument,
  Unknown,
};

enum class FeedKind : std::uint8_t {
  Equal,
  Greater,
  Smaller,
  EqualOrGreater,
  EqualOrSmaller,
  Variable,
  Function,
};

std::string_view name_of(FeedKind kind);

/// Numbers the texts that may serve as names, so that running compares no strings.
class WordTable {
 public:
  static constexpr std::uint32_t none = UINT32_MAX;

  std::uint32_t add(const std::string& text);
  std::uint32_t find(const std::string& text) const;
  const std::string& operator[](std::uint32_t word) const { return texts_[word]; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(texts_.size()); }

 private:
  std::vector<std::string> texts_;
  std::unordered_map<std::string, std::uint32_t> words_;
};

struct Instruction {
  Operation operation = Operation::Unknown;
  FeedKind feed = FeedKind::Equal;
  /// The argument as a word; for `gt`, its target.
  std::uint32_t operand = 0;
  /// The argument as a number.
  double number = 0;
  /// The first instruction from here on that has an effect while execution is off.
  std::uint32_t next_awake = 0;
};

struct Script {
  std::string version;
  std::vector<Instruction> instructions;
  /// The text of each, without its comment.
  std::vector<std::string> lines;
  WordTable words;
};

/// The line of the file, counted from 1, that holds an instruction.
inline std::uint32_t line_of(std::size_t instruction) {
  return static_cast<std::uint32_t>(instruction + 2);
}

/// Throws an Error for a bad version. A bad instruction is a fault only when it is reached.
Script read_script(std::string_view file, std::string_view bytes);

/// What is wrong with an instruction that is Unknown or has a BadArgument.
std::string describe_bad_instruction(const Script& script, std::size_t index);

}  // namespace windlass::vm::bacvm
