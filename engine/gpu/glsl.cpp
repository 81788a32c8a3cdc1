#include "engine/gpu/glsl.h"

#include <algorithm>
#include <set>

namespace windlass::engine {
namespace {

bool is_word_character(char c) {
  return c == '_' || (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
}

bool is_listed(std::string_view word, std::string_view list) {
  return list.find(" " + std::string(word) + " ") != std::string_view::npos;
}

struct GlslToken {
  /// The white space and comments before it.
  std::string_view gap;
  std::string_view text;
};

std::size_t gap_length(std::string_view text) {
  std::size_t at = 0;
  while (at < text.size()) {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("//")) {
      at += std::min(rest.find('\n'), rest.size());
    } else if (rest.starts_with("/*")) {
      at += std::min(rest.find("*/", 2), rest.size() - 2) + 2;
    } else if (rest.starts_with("#version") || rest.starts_with("#extension")) {
      at += std::min(rest.find_first_of("\r\n"), rest.size());
    } else if (static_cast<unsigned char>(rest[0]) <= ' ' || (rest[0] & 0x80) != 0) {
      ++at;
    } else {
      break;
    }
  }
  return at;
}

std::vector<GlslToken> split_glsl(std::string_view source) {
  std::vector<GlslToken> tokens;
  while (true) {
    const std::string_view gap = source.substr(0, gap_length(source));
    source.remove_prefix(gap.size());
    if (source.empty()) {
      return tokens;
    }
    const auto length = std::max<std::size_t>(
        1, std::ranges::find_if_not(source, is_word_character) - source.begin());
    tokens.push_back({gap, source.substr(0, length)});
    source.remove_prefix(length);
  }
}

constexpr std::string_view glsl_types =
    " void bool int float vec2 vec3 vec4 ivec2 ivec3 ivec4 bvec2 bvec3 bvec4 mat2 mat3 mat4 "
    "sampler2D , ";
constexpr std::string_view newer_glsl_words =
    " texture textureLod textureProj textureGrad textureSize textureOffset texelFetch smooth flat "
    "noperspective centroid layout sample patch filter active common partition uint uvec2 uvec3 "
    "uvec4 round roundEven trunc modf inverse transpose determinant outerProduct sinh cosh tanh "
    "asinh acosh atanh isnan isinf noise1 noise2 noise3 noise4 case row_major ";

/// The newer words that the shader uses as names of its own.
std::set<std::string_view> clashing_names(const std::vector<GlslToken>& tokens) {
  std::set<std::string_view> names;
  for (std::size_t i = 1; i + 1 < tokens.size(); ++i) {
    const bool is_later_argument = tokens[i - 1].text == "," && tokens[i + 1].text == "(";
    if (is_listed(tokens[i].text, newer_glsl_words) && is_listed(tokens[i - 1].text, glsl_types) &&
        !is_later_argument) {
      names.insert(tokens[i].text);
    }
  }
  return names;
}

std::string_view newer_word(std::string_view word, ShaderStage stage) {
  static constexpr std::pair<std::string_view, std::string_view> words[] = {
      {"attribute", "in"},
      {"texture2D", "texture"},
      {"texture2DProj", "textureProj"},
      {"texture2DLod", "textureLod"},
      {"texture2DLodEXT", "textureLod"},
      {"texture2DProjLod", "textureProjLod"},
      {"texture2DGradEXT", "textureGrad"},
      {"gl_FragColor", "windlass_colour"},
      {"gl_FragData", "windlass_colours"},
      {"gl_FragDepthEXT", "gl_FragDepth"},
  };
  if (word == "varying") {
    return stage == ShaderStage::Vertex ? "out" : "in";
  }
  if (word == "main" && stage == ShaderStage::Vertex) {
    return "windlass_main";
  }
  for (const auto& [older, newer] : words) {
    if (word == older) {
      return newer;
    }
  }
  return word;
}

// Row 0 of every target is its top, so y is turned over here.
constexpr std::string_view vertex_ending = R"(
uniform vec2 windlass_nudge;
void main() {
  windlass_main();
  gl_Position.y = -gl_Position.y;
  gl_Position.xy += windlass_nudge * gl_Position.w;
  gl_Position.z = 2.0 * gl_Position.z - gl_Position.w;
}
)";

}  // namespace

std::string translate_glsl(std::string_view source, ShaderStage stage) {
  const std::vector<GlslToken> tokens = split_glsl(source);
  const std::set<std::string_view> clashing = clashing_names(tokens);
  std::string text = "#version 330 core\n";
  if (stage == ShaderStage::Fragment) {
    const bool several = source.find("gl_FragData") != std::string_view::npos;
    text += several ? "out vec4 windlass_colours[4];\n" : "out vec4 windlass_colour;\n";
  }
  text += "#line 1\n";
  for (const GlslToken& token : tokens) {
    const auto lines = std::ranges::count(token.gap, '\n');
    if (lines > 0 || token.gap.find('\r') != std::string_view::npos) {
      text.append(std::max<std::size_t>(lines, 1), '\n');
    } else if (!token.gap.empty()) {
      text += ' ';
    }
    if (clashing.contains(token.text)) {
      text.append(token.text).append(glsl_rename_suffix);
    } else {
      text += newer_word(token.text, stage);
    }
  }
  return text.append(stage == ShaderStage::Vertex ? vertex_ending : "\n");
}

std::vector<GlslVariable> glsl_declarations(std::string_view source, std::string_view qualifier) {
  std::vector<GlslVariable> variables;
  bool declaring = false;
  bool expects_name = false;
  std::string_view type;
  for (const GlslToken& token : split_glsl(source)) {
    if (token.text == qualifier || token.text == ";") {
      declaring = expects_name = token.text == qualifier;
      type = {};
    } else if (!declaring || is_listed(token.text, " lowp mediump highp LOWPREC ")) {
      continue;
    } else if (type.empty()) {
      type = token.text;
    } else {
      if (expects_name) {
        variables.push_back({std::string(type), std::string(token.text)});
      }
      expects_name = token.text == ",";
    }
  }
  return variables;
}

std::vector<std::string> glsl_samplers(std::string_view fragment) {
  std::vector<std::string> names{"gm_BaseTexture"};
  for (GlslVariable& variable : glsl_declarations(fragment, "uniform")) {
    if (variable.type == "sampler2D" && std::ranges::find(names, variable.name) == names.end()) {
      names.push_back(std::move(variable.name));
    }
  }
  return names;
}

}  // namespace windlass::engine
