#include "engine/gpu/glsl_initialisers.h"

#include <fmt/core.h>

#include <charconv>
#include <utility>

namespace windlass::engine {
namespace {

/// Reads just enough of the grammar to find declarations: a statement that begins with a type and
/// a name, and does not go on as a function does.
class DeclarationScanner {
 public:
  explicit DeclarationScanner(const std::vector<GlslToken>& tokens) : tokens_(tokens) {
    for (const char* type : {"bool", "int", "float", "vec2", "vec3", "vec4", "ivec2", "ivec3",
                             "ivec4", "bvec2", "bvec3", "bvec4", "mat2", "mat3", "mat4"}) {
      zeros_[type] = std::string(type) + "(0)";
    }
    for (std::size_t i = 0; i < tokens.size(); ++i) {
      if (!tokens[i].in_directive) {
        code_.push_back(i);
      } else if (tokens[i].text == "define" && i + 2 < tokens.size()) {
        macros_[tokens[i + 1].text] = tokens[i + 2].text;
      }
    }
  }

  std::map<std::size_t, std::string> scan() {
    for (std::size_t at = 0; at < code_.size(); ++at) {
      const bool begins_statement =
          at == 0 || is_listed_word(word(at - 1), " ; { } ") || (at >= 2 && word(at - 2) == "for");
      if (word(at) == "struct") {
        at = read_struct(at);
      } else if (begins_statement) {
        for (const Variable& variable : read_declaration(at)) {
          if (!variable.has_value && !variable.zero.empty()) {
            found_[code_[variable.last]] = " = " + variable.zero;
          }
        }
      }
    }
    return std::move(found_);
  }

 private:
  struct Variable {
    /// Its name, or the bracket that closes its length.
    std::size_t last = 0;
    /// Empty if it cannot be worked out.
    std::string zero;
    bool has_value = false;
  };

  /// Bounds what a shader can make us write.
  static constexpr std::size_t longest_zero = 1 << 14;
  static constexpr std::size_t most_written = 1 << 22;

  std::string_view word(std::size_t at) const {
    return at < code_.size() ? tokens_[code_[at]].text : "";
  }

  std::string zero_of_array(std::string_view type, const std::string& zero,
                            std::string_view length) const {
    length = macros_.contains(length) ? macros_.at(length) : length;
    std::size_t count = 0;
    std::from_chars(length.data(), length.data() + length.size(), count);
    if (count == 0 || count > longest_zero / zero.size()) {
      return {};
    }
    std::string text = fmt::format("{}[]({}", type, zero);
    for (std::size_t i = 1; i < count; ++i) {
      text += "," + zero;
    }
    return text + ")";
  }

  /// Leaves `at` at the last token of the declaration, if there is one.
  std::vector<Variable> read_declaration(std::size_t& at) {
    const std::size_t type =
        at + (is_listed_word(word(at), " lowp mediump highp LOWPREC ") ? 1 : 0);
    const auto zero = zeros_.find(word(type));
    std::vector<Variable> variables;
    if (zero == zeros_.end() || !is_listed_word(word(type + 2), " ; , = [ ") ||
        word(type + 1) == "(") {
      return variables;
    }
    for (at = type; (at == type || word(at) == ",") && written_ < most_written;) {
      Variable variable{++at, zero->second};
      if (word(at + 1) == "[") {
        variable = {at + 3, word(at + 3) == "]"
                                ? zero_of_array(word(type), zero->second, word(at + 2))
                                : ""};
      }
      variable.has_value = !is_listed_word(word(variable.last + 1), " ; , ");
      written_ += variable.zero.size();
      variables.push_back(std::move(variable));
      for (int depth = 0; at < code_.size() && word(at) != ";" && (depth > 0 || word(at) != ",");
           ++at) {
        depth += word(at) == "(" ? 1 : word(at) == ")" ? -1 : 0;
      }
    }
    return variables;
  }

  /// Notes the zero of a struct, and gives the place of its closing brace.
  std::size_t read_struct(std::size_t at) {
    const std::string_view name = word(at + 1);
    std::string members;
    bool is_known = word(at + 2) == "{";
    for (at += is_known ? 3 : 2; at < code_.size() && word(at) != "}"; ++at) {
      const std::vector<Variable> variables = read_declaration(at);
      is_known = is_known && !variables.empty();
      for (const Variable& variable : variables) {
        is_known = is_known && !variable.zero.empty() && !variable.has_value;
        members += (members.empty() ? "" : ",") + variable.zero;
      }
    }
    if (is_known && members.size() < longest_zero) {
      zeros_[name] = fmt::format("{}({})", name, members);
    }
    return at;
  }

  const std::vector<GlslToken>& tokens_;
  /// The tokens that are not the preprocessor's. Places count these.
  std::vector<std::size_t> code_;
  std::map<std::string_view, std::string> zeros_;
  std::map<std::string_view, std::string_view> macros_;
  std::map<std::size_t, std::string> found_;
  std::size_t written_ = 0;
};

}  // namespace

std::map<std::size_t, std::string> missing_initialisers(const std::vector<GlslToken>& tokens) {
  return DeclarationScanner(tokens).scan();
}

}  // namespace windlass::engine
