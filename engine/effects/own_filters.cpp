// Stand-ins for GameMaker's filters, which a game built from its source does not carry. They are
// written from the manual's descriptions, so they look like the originals and are not the same.
// Where an original reads a texture of noise, they compute the noise.

#include <fmt/core.h>

#include <locale>
#include <sstream>

#include "engine/effects/effect_kind.h"

namespace windlass::engine {
namespace {

struct OwnFilter {
  std::string_view name;
  /// Words such as `g_Centre=0.5,0.5`. A word with no numbers is a sampler.
  std::string_view parameters;
  /// Changes `c`, which starts as the colour at the pixel `p`. Empty for blending.
  std::string_view code;
};

constexpr std::string_view own_filter_helpers = R"(
varying vec2 place;
uniform sampler2D gm_BaseTexture;
uniform vec2 gm_pSurfaceDimensions, gm_pCamOffset;
uniform float gm_pTime;
#define SIZE gm_pSurfaceDimensions
vec4 at(vec2 p) { return texture2D(gm_BaseTexture, p / SIZE); }
float grey(vec3 c) { return dot(c, vec3(0.299, 0.587, 0.114)); }
vec2 heading(float angle) { return vec2(cos(angle), sin(angle)); }
vec2 turned(vec2 v, float angle) { return v.x * heading(angle) + v.y * heading(angle + 1.5708); }
vec3 dice(vec2 cell) {
  return fract(sin(dot(mod(cell, 997.0), vec2(41.37, 17.93)) + vec3(0.0, 1.7, 4.1)) * 9631.77);
}
// Smooth, from -1 to 1, with one bump for each unit.
vec3 waves(vec2 p) {
  vec2 cell = floor(p), f = smoothstep(0.0, 1.0, fract(p));
  return 2.0 * mix(mix(dice(cell), dice(cell + vec2(1.0, 0.0)), f.x),
                   mix(dice(cell + vec2(0.0, 1.0)), dice(cell + 1.0), f.x), f.y) - 1.0;
}
// The mean over a disc, sampled along a spiral.
vec4 blurred(vec2 p, float radius) {
  vec4 sum;
  for (float i = 0.5; i < 32.0; i++) {
    sum += at(p + heading(i * 2.39996 + dice(p).x * 6.2832) * radius * sqrt(i / 32.0));
  }
  return sum / 32.0;
}
vec4 smeared(vec2 p, vec2 way) {
  vec4 sum;
  for (float i = 0.0; i < 24.0; i++) sum += at(p + way * ((i + dice(p).x) / 24.0 - 0.5));
  return sum / 24.0;
}
// For a colour that is put behind or over the picture: on a layer alone the result is blended as
// if it were multiplied by its alpha.
vec4 coat(vec4 colour, float amount) { return vec4(colour.rgb, 1.0) * colour.a * amount; }
)";

constexpr std::string_view haze_code = R"(
  vec2 world = (p + gm_pCamOffset * g_CamOffsetScale) / SIZE;
  vec2 shift = waves(8.0 * (world + vec2(0.0, gm_pTime * g_Distort1Speed)) * g_Distort1Scale).xy * g_Distort1Amount
             + waves(8.0 * (world + vec2(0.3, gm_pTime * g_Distort2Speed)) * g_Distort2Scale).yz * g_Distort2Amount;
  shift *= 0.5;
  c = at(p + shift);
  c.r = at(p + shift * (1.0 + 0.25 * g_ChromaSpreadAmount)).r;
  c.b = at(p + shift * (1.0 - 0.25 * g_ChromaSpreadAmount)).b;
#ifdef HAS_g_GlintCol
  c.rgb = c.rgb * g_TintCol.rgb + (g_AddCol.rgb + g_GlintCol.rgb * smoothstep(1.5, 3.5, length(shift))) * c.a;
#endif
)";

// clang-format off
constexpr OwnFilter own_filters[] = {
    {"_effect_blend", "g_Blend=0", ""},
    {"_effect_blend_ext",
     "g_BlendExt_Src=5 g_BlendExt_Dest=6 g_BlendExt_AlphaSrc=5 g_BlendExt_AlphaDest=6", ""},
    {"_effect_gaussian_blur", "g_numDownsamples=2 g_numPasses=1 g_intensity=1",
     "c = blurred(p, 2.0 * exp2(g_numDownsamples) * sqrt(g_numPasses) * g_intensity);"},
    {"_effect_glow",
     "g_GlowRadius=256 g_GlowQuality=5 g_GlowIntensity=0.5 g_GlowGamma=0 g_GlowAlpha=1", R"(
     vec4 halo = (blurred(p, g_GlowRadius / 16.0) + blurred(p, g_GlowRadius / 3.0)) * 0.5;
     halo.rgb = pow(halo.rgb, vec3(1.0 + g_GlowGamma));
     c = 1.0 - (1.0 - c * g_GlowAlpha) * (1.0 - halo * g_GlowIntensity);)"},
    {"_effect_recursive_blur",
     "g_RecursiveBlurRadius=32 g_RecursiveBlurQuality=5 g_RecursiveBlurGamma=0",
     "c = blurred(p, g_RecursiveBlurRadius);"},
    {"_filter_colour_balance",
     "g_ColourBalanceShadows=0,0,0 g_ColourBalanceMidtones=0,0,0 g_ColourBalanceHighlights=0,0,0", R"(
     float light = 2.0 * grey(c.rgb) - 1.0;
     c.rgb += c.a * (g_ColourBalanceShadows * max(-light, 0.0) + g_ColourBalanceHighlights * max(light, 0.0)
                     + g_ColourBalanceMidtones * (1.0 - abs(light)));)"},
    {"_filter_colourise", "g_Intensity=1 g_TintCol=1,0.5,0.2,1", R"(
     float light = grey(c.rgb), middle = clamp(grey(g_TintCol.rgb), 0.001, 0.999);
     vec3 dyed = light < middle ? g_TintCol.rgb * light / middle
                                : mix(g_TintCol.rgb, vec3(1.0), (light - middle) / (1.0 - middle));
     c.rgb = mix(c.rgb, dyed, g_Intensity);)"},
    {"_filter_contrast", "g_ContrastIntensity=1 g_ContrastBrightness=1",
     "c.rgb = mix(vec3(0.5 * c.a), c.rgb, g_ContrastIntensity) * g_ContrastBrightness;"},
    {"_filter_distort", "g_DistortScale=10 g_DistortAmount=20 g_DistortOffset=0,0 g_DistortTexture",
     "c = at(p + waves((p + g_DistortOffset) / (8.0 * g_DistortScale)).xy * g_DistortAmount * 0.5);"},
    {"_filter_edgedetect", "g_Threshold=0.1", R"(
     vec3 across = at(p + vec2(1.0, 0.0)).rgb - at(p - vec2(1.0, 0.0)).rgb;
     vec3 down = at(p + vec2(0.0, 1.0)).rgb - at(p - vec2(0.0, 1.0)).rgb;
     vec3 edge = sqrt(across * across + down * down);
     c.rgb = edge * step(g_Threshold, length(edge));)"},
    {"_filter_gradient",
     "g_GradientColour1=0,0,0,1 g_GradientColour2=1,1,1,1 g_GradientPosition1=0,0 "
     "g_GradientPosition2=1,1 g_GradientMode=0", R"(
     vec2 way = g_GradientPosition2 - g_GradientPosition1, here = place - g_GradientPosition1;
     float along = g_GradientMode < 0.5 ? dot(here, way) / dot(way, way) : length(here) / length(way);
     vec4 paint = mix(g_GradientColour1, g_GradientColour2, clamp(along, 0.0, 1.0));
     c = c * (1.0 - paint.a) + coat(paint, 1.0);)"},
    {"_filter_greyscale", "g_Intensity=1", "c.rgb = mix(c.rgb, vec3(grey(c.rgb)), g_Intensity);"},
    {"_filter_hard_drop_shadow",
     "g_DisplacementX=4 g_DisplacementY=4 g_Opacity=0.5 g_Colour=0,0,0,1",
     "c += (1.0 - c.a) * coat(g_Colour, g_Opacity * at(p - vec2(g_DisplacementX, g_DisplacementY)).a);"},
    {"_filter_heathaze",
     "g_Distort1Speed=0.01 g_Distort2Speed=0.025 g_Distort1Scale=1.5,10 g_Distort2Scale=3,20 "
     "g_Distort1Amount=2 g_Distort2Amount=4 g_ChromaSpreadAmount=0.5 g_CamOffsetScale=1 "
     "g_DistortTexture", haze_code},
    {"_filter_hue", "g_HueShift=0 g_HueSaturation=1", R"(
     vec3 axis = vec3(0.57735), plain = axis * dot(axis, c.rgb);
     vec2 turn = heading(6.2832 * g_HueShift);
     c.rgb = plain + ((c.rgb - plain) * turn.x + cross(axis, c.rgb) * turn.y) * g_HueSaturation;)"},
    {"_filter_large_blur", "g_Radius=8 g_NoiseTexture", "c = blurred(p, g_Radius);"},
    {"_filter_linear_blur", "g_LinearBlurVector=32,0 g_NoiseTexture",
     "c = smeared(p, g_LinearBlurVector);"},
    {"_filter_mask", "g_MaskStart=0 g_MaskEnd=1 g_MaskTexture", R"(
     float light = grey(texture2D(g_MaskTexture, place).rgb);
     c *= clamp((light - g_MaskStart) / max(g_MaskEnd - g_MaskStart, 0.0001), 0.0, 1.0);)"},
    {"_filter_outline", "g_OutlineColour=1,1,1,1 g_OutlineRadius=2 g_OutlinePixelScale=1", R"(
     float near;
     for (float y = -3.0; y <= 3.0; y++) for (float x = -3.0; x <= 3.0; x++) {
       if (length(vec2(x, y)) <= g_OutlineRadius) near = max(near, at(p + vec2(x, y) * g_OutlinePixelScale).a);
     }
     c += (1.0 - c.a) * coat(g_OutlineColour, near);)"},
    {"_filter_pixelate", "g_CellSize=16",
     "c = at((floor(p / max(g_CellSize, 1.0)) + 0.5) * max(g_CellSize, 1.0));"},
    {"_filter_posterise", "g_ColourLevels=4",
     "c.rgb = floor(c.rgb * g_ColourLevels + 0.5) / g_ColourLevels;"},
    {"_filter_rgbnoise",
     "g_RGBNoiseIntensity=0.5 g_RGBNoiseAnimation=0 g_RGBNoiseColour=1,1,1,1 g_RGBNoiseTexture", R"(
     vec3 noise = dice(p + 37.0 * floor(gm_pTime * g_RGBNoiseAnimation * 60.0));
     c.rgb = mix(c.rgb, noise * g_RGBNoiseColour.rgb * c.a, g_RGBNoiseIntensity);)"},
    {"_filter_ripples",
     "g_RipplesPosition=0,0 g_RipplesSpeed=2 g_RipplesWidth=64 g_RipplesAmplitude=8 g_RipplesRadius=512", R"(
     vec2 away = p + gm_pCamOffset - g_RipplesPosition;
     float reach = max(length(away), 0.001), fade = max(1.0 - reach / g_RipplesRadius, 0.0);
     c = at(p + away / reach * g_RipplesAmplitude * fade
                * sin(6.2832 * (reach / g_RipplesWidth - gm_pTime * g_RipplesSpeed)));)"},
    {"_filter_screenshake", "g_Magnitude=15 g_ShakeSpeed=1 g_NoiseTexture",
     "c = at(p + waves(vec2(gm_pTime * g_ShakeSpeed * 30.0, 0.0)).xy * g_Magnitude);"},
    {"_filter_tintfilter", "g_TintCol=1,0.5,0.2,1", "c *= coat(g_TintCol, 1.0);"},
    {"_filter_twirl_distort", "g_DistortAngle=90 g_DistortRadius=256 g_DistortOffset=0,0", R"(
     vec2 centre = SIZE * 0.5 + g_DistortOffset;
     float near = max(1.0 - distance(p, centre) / g_DistortRadius, 0.0);
     c = at(centre + turned(p - centre, radians(g_DistortAngle) * near * near));)"},
    {"_filter_twist_blur", "g_TwistBlurCenter=0.5,0.5 g_TwistBlurIntensity=0.5 g_TwistBlurTexture",
     "c = smeared(p, turned(p - g_TwistBlurCenter * SIZE, 1.5708) * g_TwistBlurIntensity * 0.5);"},
    {"_filter_underwater",
     "g_Distort1Speed=0.01 g_Distort2Speed=0.025 g_Distort1Scale=1.5,3 g_Distort2Scale=1,1 "
     "g_Distort1Amount=3 g_Distort2Amount=6 g_ChromaSpreadAmount=1 g_CamOffsetScale=1 "
     "g_GlintCol=0.1,0.1,0.15,1 g_TintCol=0.6,0.8,1,1 g_AddCol=0,0.1,0.2,1 g_DistortTexture",
     haze_code},
    {"_filter_vignette", "g_VignetteEdges=0.5,1.2 g_VignetteSharpness=2 g_VignetteTexture", R"(
     float dark = (length(2.0 * place - 1.0) - g_VignetteEdges.x) / max(g_VignetteEdges.y - g_VignetteEdges.x, 0.0001);
     c = mix(c, vec4(0.0, 0.0, 0.0, 1.0), pow(clamp(dark, 0.0, 1.0), g_VignetteSharpness));)"},
    {"_filter_whitenoise", "g_WhiteNoiseIntensity=0.5 g_WhiteNoiseAnimation=0 g_WhiteNoiseTexture", R"(
     float noise = dice(p + 37.0 * floor(gm_pTime * g_WhiteNoiseAnimation * 60.0)).x;
     c.rgb = mix(c.rgb, vec3(noise * c.a), g_WhiteNoiseIntensity);)"},
    {"_filter_zoom_blur",
     "g_ZoomBlurCenter=0.5,0.5 g_ZoomBlurIntensity=0.5 g_ZoomBlurFocusRadius=0 g_ZoomBlurTexture", R"(
     vec2 away = p - g_ZoomBlurCenter * SIZE;
     c = smeared(p, away * g_ZoomBlurIntensity * 0.5 * max(1.0 - g_ZoomBlurFocusRadius / max(length(away), 0.001), 0.0));)"},
};
// clang-format on

std::vector<EffectParameter> own_parameters(std::string_view text) {
  std::vector<EffectParameter> parameters;
  std::istringstream words{std::string(text)};
  for (std::string word; words >> word;) {
    std::istringstream parts(word);
    parts.imbue(std::locale::classic());
    EffectParameter& parameter = parameters.emplace_back();
    std::getline(parts, parameter.name, '=');
    for (double number = 0; parts >> number; parts.ignore()) {
      parameter.initial.push_back(number);
    }
    parameter.is_sampler = parameter.interpolates = parameter.initial.empty();
  }
  return parameters;
}

std::string own_fragment_shader(const EffectKind& kind, std::string_view code) {
  std::string text(own_filter_helpers);
  for (const EffectParameter& parameter : kind.parameters) {
    const std::size_t size = parameter.initial.size();
    const std::string type = size == 0   ? "sampler2D"
                             : size == 1 ? "float"
                                         : fmt::format("vec{}", size);
    text += fmt::format("uniform {0} {1};\n#define HAS_{1}\n", type, parameter.name);
  }
  return fmt::format(
      "{}void main() {{\nvec2 p = place * SIZE;\nvec4 c = at(p);\n{}\ngl_FragColor = c;\n}}\n",
      text, code);
}

}  // namespace

std::optional<EffectKind> own_effect_kind(const std::string& name) {
  for (const OwnFilter& filter : own_filters) {
    if (filter.name == name) {
      EffectKind kind{name, EffectKind::Method::Blending, own_parameters(filter.parameters)};
      if (!filter.code.empty()) {
        kind.method = EffectKind::Method::OwnShader;
        kind.fragment = own_fragment_shader(kind, filter.code);
      }
      return kind;
    }
  }
  return std::nullopt;
}

std::string own_filter_vertex_shader() {
  return R"(
attribute vec3 in_Position;
attribute vec2 in_TextureCoord;
varying vec2 place;
void main() {
  gl_Position = vec4(in_Position.xy, 0.0, 1.0);
  place = in_TextureCoord;
})";
}

}  // namespace windlass::engine
