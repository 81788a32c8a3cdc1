#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// What an editor offers at a place in GML: names to complete, a call's signature, a description.
namespace windlass::tools {

class CodeBase;

struct Completion {
  enum class Kind : std::uint8_t { Variable, Function, Constant, Asset };

  std::string name;
  Kind kind = Kind::Variable;
  /// A few words, such as "sprite" or a function's parameters.
  std::string detail;
};

inline constexpr std::size_t most_completions = 200;

/// The names that begin with the word before the offset, in any case: those of the text first, then
/// the game's own, then GameMaker's.
std::vector<Completion> complete(CodeBase& code, std::string_view text, std::size_t offset);

struct Signature {
  std::string name;
  std::vector<std::string> parameters;
  /// Empty if it is not known.
  std::string result;
  std::string comment;
  /// The parameter that the offset is at. It may be past the last.
  std::size_t active = 0;

  /// As in `lerp(a, b, amount) -> number`.
  std::string label() const;
};

/// Of the call that the offset is in.
std::optional<Signature> signature_at(CodeBase& code, std::string_view text, std::size_t offset);

/// What the name at the offset is, as lines of plain text. Empty if nothing is known of it.
std::string describe_at(CodeBase& code, std::string_view text, std::size_t offset);

}  // namespace windlass::tools
