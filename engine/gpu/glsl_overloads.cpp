#include "engine/gpu/glsl_overloads.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace windlass::engine {
namespace {

/// The result, then the parameters: `T` is any of the types of floats, and `F` is one float.
struct GlslForm {
  std::string_view letters;
  std::string_view names;
};

constexpr std::array<GlslForm, 10> glsl_forms{{
    {"TT",
     " radians degrees sin cos tan asin acos atan exp log exp2 log2 sqrt inversesqrt abs "
     "sign floor ceil fract normalize "},
    {"TTT", " atan pow mod min max step reflect "},
    {"TTF", " mod min max "},
    {"TFT", " step "},
    {"TTTT", " clamp mix smoothstep faceforward "},
    {"TTFF", " clamp "},
    {"TTTF", " mix refract "},
    {"TFFT", " smoothstep "},
    {"FT", " length "},
    {"FTT", " distance dot "},
}};

constexpr std::string_view glsl_value_types =
    " float vec2 vec3 vec4 int ivec2 ivec3 ivec4 bool bvec2 bvec3 bvec4 mat2 mat3 mat4 ";

/// The types of the parameters that follow `open`, run together.
std::string glsl_signature(const std::vector<GlslToken>& tokens, std::size_t open) {
  std::string signature;
  for (std::size_t i = open; i < tokens.size() && tokens[i].text != ")"; ++i) {
    signature += is_listed_word(tokens[i].text, glsl_value_types) ? tokens[i].text : "";
  }
  return signature;
}

/// Empty if `taken` has its signature already.
std::string glsl_forwarder(std::string_view name, std::string_view suffix, std::string_view letters,
                           std::string_view type, std::set<std::string>& taken) {
  const auto type_at = [&](std::size_t i) { return letters[i] == 'T' ? type : "float"; };
  std::string signature, parameters, arguments;
  for (std::size_t i = 1; i < letters.size(); ++i) {
    signature += type_at(i);
    parameters += fmt::format("{}{} p{}", i > 1 ? ", " : "", type_at(i), i);
    arguments += fmt::format("{}p{}", i > 1 ? ", " : "", i);
  }
  return taken.insert(signature).second
             ? fmt::format("{} {}{}({}) {{ return {}({}); }}\n", type_at(0), name, suffix,
                           parameters, name, arguments)
             : "";
}

}  // namespace

GlslOverloads find_glsl_overloads(const std::vector<GlslToken>& tokens, std::string_view suffix) {
  std::map<std::string_view, std::set<std::string>> own;
  for (std::size_t i = 1; i + 1 < tokens.size(); ++i) {
    const auto has_name = [&](const GlslForm& form) {
      return is_listed_word(tokens[i].text, form.names);
    };
    if (tokens[i + 1].text == "(" && is_listed_word(tokens[i - 1].text, glsl_value_types) &&
        std::ranges::any_of(glsl_forms, has_name)) {
      own[tokens[i].text].insert(glsl_signature(tokens, i + 1));
    }
  }
  GlslOverloads overloads;
  for (auto& [name, taken] : own) {
    overloads.names.insert(name);
    for (const GlslForm& form : glsl_forms) {
      for (const std::string_view type : {"float", "vec2", "vec3", "vec4"}) {
        if (is_listed_word(name, form.names)) {
          overloads.forwarders += glsl_forwarder(name, suffix, form.letters, type, taken);
        }
      }
    }
  }
  return overloads;
}

}  // namespace windlass::engine
