#include "tools/media/shaders.h"

#include <algorithm>
#include <string_view>
#include <vector>

namespace windlass::tools {
namespace {

constexpr std::string_view vertex_declarations = R"(#define MATRIX_VIEW 0
#define MATRIX_PROJECTION 1
#define MATRIX_WORLD 2
#define MATRIX_WORLD_VIEW 3
#define MATRIX_WORLD_VIEW_PROJECTION 4
#define MATRICES_MAX 5
#define MAX_VS_LIGHTS 8
uniform mat4 gm_Matrices[MATRICES_MAX];
uniform bool gm_LightingEnabled;
uniform bool gm_VS_FogEnabled;
uniform float gm_FogStart;
uniform float gm_RcpFogRange;
uniform vec4 gm_AmbientColour;
uniform vec4 gm_Lights_Direction[MAX_VS_LIGHTS];
uniform vec4 gm_Lights_PosRange[MAX_VS_LIGHTS];
uniform vec4 gm_Lights_Colour[MAX_VS_LIGHTS];
float CalcFogFactor(vec4 point) {
  float depth = (gm_Matrices[MATRIX_WORLD_VIEW] * point).z;
  return gm_VS_FogEnabled ? (depth - gm_FogStart) * gm_RcpFogRange : 0.0;
}
vec4 DoDirLight(vec3 normal, vec4 way, vec4 colour) {
  return colour * max(dot(normal, way.xyz), 0.0);
}
vec4 DoPointLight(vec3 point, vec3 normal, vec4 lamp, vec4 colour) {
  float reach = distance(point, lamp.xyz) / max(lamp.w, 1e-9);
  if (reach <= 0.0 || reach > 1.0) { return vec4(0.0); }
  return colour * max(dot(normal, normalize(point - lamp.xyz)), 0.0) / reach;
}
vec4 DoLighting(vec4 colour, vec4 point, vec3 normal) {
  if (!gm_LightingEnabled) { return colour; }
  vec3 place = (gm_Matrices[MATRIX_WORLD] * point).xyz;
  vec3 facing = -normalize((gm_Matrices[MATRIX_WORLD] * vec4(normal, 0.0)).xyz);
  vec3 light = vec3(0.0);
  for (int i = 0; i < MAX_VS_LIGHTS; ++i) {
    light += DoDirLight(facing, gm_Lights_Direction[i], gm_Lights_Colour[i]).rgb;
    light += DoPointLight(place, facing, gm_Lights_PosRange[i], gm_Lights_Colour[i]).rgb;
  }
  return vec4(min(colour.rgb * light + gm_AmbientColour.rgb, 1.0), colour.a);
}
)";

constexpr std::string_view fragment_declarations = R"(uniform sampler2D gm_BaseTexture;
uniform bool gm_PS_FogEnabled;
uniform vec4 gm_FogColour;
uniform bool gm_AlphaTestEnabled;
uniform float gm_AlphaRefValue;
void DoAlphaTest(vec4 colour) {
  if (gm_AlphaTestEnabled && colour.a <= gm_AlphaRefValue) { discard; }
}
void DoFog(inout vec4 colour, float amount) {
  if (gm_PS_FogEnabled) { colour = mix(colour, gm_FogColour, clamp(amount, 0.0, 1.0)); }
}
)";

/// GLSL 1.20 has no precisions, so their words become nothing.
constexpr std::string_view desktop_opening =
    "#version 120\n#define LOWPREC\n#define lowp\n#define mediump\n#define highp\n#define "
    "precision\n";

bool is_word_character(char c) {
  return c == '_' || (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
}

/// The word before each comma or semicolon of a declaration that begins with `attribute`.
std::vector<std::string> attributes_of(std::string_view text) {
  std::vector<std::string> names;
  std::string_view word;
  bool declaring = false;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    std::size_t length = 1;
    if (rest.starts_with("//") || rest.starts_with("/*")) {
      length = std::min(rest.find(rest[1] == '/' ? "\n" : "*/", 2), rest.size()) + 1;
    } else if (is_word_character(rest[0])) {
      length = std::find_if_not(rest.begin(), rest.end(), is_word_character) - rest.begin();
      word = rest.substr(0, length);
      declaring = declaring || word == "attribute";
    } else if (declaring && (rest[0] == ',' || rest[0] == ';')) {
      names.emplace_back(word);
      declaring = rest[0] == ',';
    }
    at += length + (rest.starts_with("/*") ? 1 : 0);
  }
  return names;
}

}  // namespace

void set_shader_text(formats::Shader& shader, const std::string& vertex,
                     const std::string& fragment) {
  using Language = formats::Shader::Language;
  if (shader.language != Language::GlslEs && shader.language != Language::Glsl) {
    shader.hlsl9_vertex = vertex;
    shader.hlsl9_fragment = fragment;
    return;
  }
  const auto whole = [](std::string_view opening, std::string_view declarations,
                        std::string_view dialect, const std::string& own) {
    return std::string(opening).append(declarations).append(dialect).append(own);
  };
  constexpr std::string_view es = "#define _YY_GLSLES_ 1\n", desktop = "#define _YY_GLSL_ 1\n";
  shader.glsl_es_vertex = whole("#define LOWPREC lowp\n", vertex_declarations, es, vertex);
  shader.glsl_es_fragment = whole("precision mediump float;\n#define LOWPREC lowp\n",
                                  fragment_declarations, es, fragment);
  shader.glsl_vertex = whole(desktop_opening, vertex_declarations, desktop, vertex);
  shader.glsl_fragment = whole(desktop_opening, fragment_declarations, desktop, fragment);
  shader.attributes = attributes_of(vertex);
}

}  // namespace windlass::tools
