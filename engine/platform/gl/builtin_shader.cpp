#include <fmt/core.h>

#include "engine/platform/gl/gl_program.h"

namespace windlass::engine {
namespace {

constexpr std::string_view builtin_vertex_shader = R"(
uniform mat4 gm_Matrices[5];
attribute vec3 in_Position;
attribute vec4 in_Colour;
attribute vec2 in_TextureCoord;
SHADING varying vec4 colour;
varying vec2 place;
#if FOGGED
uniform float gm_FogStart, gm_RcpFogRange;
varying float fog;
#endif
#if LIT
attribute vec3 in_Normal;
uniform vec4 gm_AmbientColour, gm_Lights_Direction[8], gm_Lights_PosRange[8], gm_Lights_Colour[8];

vec3 light_at(vec3 point, vec3 normal) {
  vec3 sum = vec3(0.0);
  for (int i = 0; i < 8; ++i) {
    float strength = max(dot(normal, gm_Lights_Direction[i].xyz), 0.0);
    vec3 way = gm_Lights_PosRange[i].xyz - point;
    float reach = length(way) / max(gm_Lights_PosRange[i].w, 1e-9);
    if (reach > 0.0 && reach < 1.0) {
      strength = max(dot(normal, normalize(way)), 0.0) / reach;
    }
    sum += strength * gm_Lights_Colour[i].rgb;
  }
  return sum;
}
#endif

void main() {
  vec4 position = vec4(in_Position, 1.0);
  gl_Position = gm_Matrices[4] * position;
  colour = in_Colour;
  place = in_TextureCoord;
#if FOGGED
  fog = ((gm_Matrices[3] * position).z - gm_FogStart) * gm_RcpFogRange;
#endif
#if LIT
  vec3 normal = (gm_Matrices[2] * vec4(in_Normal, 0.0)).xyz;
  normal /= max(length(normal), 1e-9);
  vec3 light = light_at((gm_Matrices[2] * position).xyz, normal);
  colour.rgb = min(colour.rgb * light + gm_AmbientColour.rgb, 1.0);
#endif
}
)";

constexpr std::string_view builtin_fragment_shader = R"(
uniform sampler2D gm_BaseTexture;
uniform float gm_AlphaRefValue;
uniform vec4 gm_FogColour, windlass_tint;
// Of the core, the outline and the glow.
uniform vec4 windlass_field_colours[3], windlass_field_edges;
SHADING varying vec4 colour;
varying vec2 place;
#if FOGGED
varying float fog;
#endif

void main() {
#if ONE_COLOUR
  vec4 result = windlass_tint;
#else
  vec4 result = colour;
#endif
#if DISTANCE_FIELD
  float inside = texture2D(gm_BaseTexture, place).a;
  float blur = max(fwidth(inside) * 0.75, 0.001);
  vec4 edges = windlass_field_edges;
  vec4 ink = windlass_field_colours[2];
  ink.a *= smoothstep(edges.z, edges.w, inside);
  ink = mix(ink, windlass_field_colours[1], smoothstep(edges.y - blur, edges.y + blur, inside));
  result *= mix(ink, windlass_field_colours[0], smoothstep(edges.x - blur, edges.x + blur, inside));
#elif TEXTURED
  result *= texture2D(gm_BaseTexture, place);
#endif
#if ALPHA_TESTED
  if (result.a <= gm_AlphaRefValue) {
    discard;
  }
#endif
#if FOGGED
  result.rgb = mix(result.rgb, gm_FogColour.rgb, clamp(fog, 0.0, 1.0));
#endif
  gl_FragColor = result;
}
)";

}  // namespace

std::unique_ptr<GlProgram> make_builtin_program(GlTexture::Bindings& bindings, unsigned features) {
  const std::string switches = fmt::format(
      "#define TEXTURED {}\n#define ALPHA_TESTED {}\n#define FOGGED {}\n#define LIT {}\n"
      "#define DISTANCE_FIELD {}\n#define ONE_COLOUR {}\n#define SHADING {}\n",
      features & Textured, features & AlphaTested, features & Fogged, features & Lit,
      features & DistanceField, features & OneColour, (features & FlatShaded) != 0 ? "flat" : "");
  return std::make_unique<GlProgram>(bindings, switches + std::string(builtin_vertex_shader),
                                     switches + std::string(builtin_fragment_shader));
}

}  // namespace windlass::engine
