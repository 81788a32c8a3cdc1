#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "engine/geometry.h"
#include "formats/base/id.h"
#include "formats/geometry/matrix.h"

// Everything but the vertices that decides what a draw call does.
namespace windlass::engine {

using SurfaceId = Id<struct SurfaceTag>;

/// GML's colour, with red in the lowest byte, and the alpha in the highest.
enum class Rgba : std::uint32_t { White = 0xFFFFFFFF, Black = 0xFF000000, Clear = 0 };

inline Rgba rgba(std::uint32_t colour, float alpha = 1) {
  const std::uint32_t byte = alpha >= 1 ? 255 : alpha > 0 ? std::uint32_t(alpha * 255) : 0;
  return Rgba((colour & 0xFFFFFF) | byte << 24);
}

/// What is sampled: nothing, which reads as white, a texture page, a surface, the glyphs of a
/// TrueType font, or a surface's depth buffer.
struct Texture {
  enum class Kind : std::int32_t { None, Page, Surface, Font, Depth };

  Kind kind = Kind::None;
  std::int32_t index = 0;

  static Texture of(TextureId page) { return {Kind::Page, page.value}; }
  static Texture of(SurfaceId surface) { return {Kind::Surface, surface.value}; }
  bool operator==(const Texture&) const = default;
  void transfer(auto& archive) { archive(kind, index); }
};

// These enums are numbered as GML's constants.

enum class Topology : std::int32_t { Points = 1, Lines, LineStrip, Triangles, Strip, Fan };
enum class BlendMode : std::int32_t { Normal, Add, Max, Subtract, Min, ReverseSubtract };
enum class BlendEquation : std::int32_t { Add = 1, Max, Subtract, Min, ReverseSubtract };
enum class Culling : std::int32_t { None, Clockwise, Anticlockwise };
enum class BlendFactor : std::int32_t {
  Zero = 1,
  One,
  SourceColour,
  InverseSourceColour,
  SourceAlpha,
  InverseSourceAlpha,
  TargetAlpha,
  InverseTargetAlpha,
  TargetColour,
  InverseTargetColour,
  SaturatedSourceAlpha,
};
enum class Comparison : std::int32_t {
  Never = 1,
  Less,
  Equal,
  LessOrEqual,
  Greater,
  NotEqual,
  GreaterOrEqual,
  Always,
};
enum class StencilAction : std::int32_t {
  Keep = 1,
  Zero,
  Replace,
  Increment,
  Decrement,
  Invert,
  IncrementWrapping,
  DecrementWrapping,
};

struct Blending {
  bool enabled = true;
  BlendFactor source = BlendFactor::SourceAlpha;
  BlendFactor target = BlendFactor::InverseSourceAlpha;
  BlendFactor source_alpha = BlendFactor::SourceAlpha;
  BlendFactor target_alpha = BlendFactor::InverseSourceAlpha;
  BlendEquation equation = BlendEquation::Add;
  BlendEquation alpha_equation = BlendEquation::Add;

  /// These factors for a mode, with `enabled` as it is here.
  Blending in_mode(BlendMode mode) const;
  /// The mode that gives these factors, if any does.
  std::optional<BlendMode> mode() const;
  bool operator==(const Blending&) const = default;
  void transfer(auto& archive) {
    archive(enabled, source, target, source_alpha, target_alpha, equation, alpha_equation);
  }
};

struct Sampler {
  static constexpr std::size_t count = 8;

  bool interpolate = false;
  bool repeat = false;
  /// `mip_enable` is GML's `mip_off`, `mip_on` or `mip_markedonly`, and `mip_filter` is its
  /// `tf_point`, `tf_linear` or `tf_anisotropic`.
  float mip_enable = 2, mip_filter = 0, mip_bias = 0, min_mip = 0, max_mip = 16, anisotropy = 16;

  bool operator==(const Sampler&) const = default;
  void transfer(auto& archive) {
    archive(interpolate, repeat, mip_enable, mip_filter, mip_bias, min_mip, max_mip, anisotropy);
  }
};

struct Fog {
  bool enabled = false;
  std::uint32_t colour = 0;
  float start = 0;
  float end = 1;

  bool operator==(const Fog&) const = default;
  void transfer(auto& archive) { archive(enabled, colour, start, end); }
};

struct Stencil {
  bool enabled = false;
  Comparison test = Comparison::Always;
  std::int32_t reference = 0;
  std::int32_t read_mask = -1;
  std::int32_t write_mask = -1;
  StencilAction on_fail = StencilAction::Keep;
  StencilAction on_depth_fail = StencilAction::Keep;
  StencilAction on_pass = StencilAction::Keep;

  bool operator==(const Stencil&) const = default;
  void transfer(auto& archive) {
    archive(enabled, test, reference, read_mask, write_mask, on_fail, on_depth_fail, on_pass);
  }
};

/// What `gpu_push_state` keeps.
struct GpuState {
  Blending blending;
  std::array<bool, 4> channels{true, true, true, true};
  bool alpha_test = false;
  std::int32_t alpha_reference = 0;
  bool depth_test = false;
  bool depth_write = false;
  Comparison depth_comparison = Comparison::LessOrEqual;
  Culling culling = Culling::None;
  Stencil stencil;
  Fog fog;
  std::array<Sampler, Sampler::count> samplers{};

  bool operator==(const GpuState&) const = default;
  void transfer(auto& archive) {
    archive(blending, channels, alpha_test, alpha_reference, depth_test, depth_write,
            depth_comparison, culling, stencil, fog, samplers);
  }
};

struct Light {
  static constexpr std::size_t count = 8;

  bool enabled = false;
  bool is_point = false;
  /// A position, or the direction in which the light travels.
  Vector3 vector;
  float range = 0;
  std::uint32_t colour = 0;

  bool operator==(const Light&) const = default;
  void transfer(auto& archive) { archive(enabled, is_point, vector, range, colour); }
};

struct Lighting {
  bool enabled = false;
  bool smooth = true;
  std::uint32_t ambient = 0;
  std::array<Light, Light::count> lights{};

  bool operator==(const Lighting&) const = default;
  void transfer(auto& archive) { archive(enabled, smooth, ambient, lights); }
};

/// Where drawing goes, and how it is seen.
struct DrawTarget {
  /// None for the window.
  SurfaceId surface;
  Rect port;
  std::optional<Rect> scissor;
  Matrix view = identity_matrix;
  /// Into Direct3D's clip space, in which y points up and z runs from 0 to 1.
  Matrix projection = identity_matrix;

  /// What a shader's further outputs go to.
  std::array<SurfaceId, 3> more_surfaces{};
  /// The surface whose depth buffer is used, if that is not `surface`.
  SurfaceId depth_from;

  void transfer(auto& archive) {
    archive(surface, port, scissor, view, projection);
    if (archive.version() >= 2) {
      archive(more_surfaces, depth_from);
    }
  }
};

/// How a signed distance field becomes colour: the core over an outline over a glow. The numbers
/// are levels of the field, in which 0.5 is the glyph's own edge and 1 is deepest inside.
struct DistanceFieldStyle {
  Rgba core = Rgba::White;
  float core_edge = 0.5F;
  Rgba outline = Rgba::White;
  /// Above 1 for none.
  float outline_edge = 2;
  Rgba glow = Rgba(0xFFFFFF);
  /// Where the glow begins, and where it has its full alpha.
  float glow_edge = 0, glow_full = 1;
};

struct Pipeline {
  DrawTarget target;
  Matrix world = identity_matrix;
  GpuState gpu;
  Lighting lighting;
  ShaderId shader;
  /// The texture's alpha is the distance to the edge of a glyph.
  bool distance_field = false;
  /// Stage 0 is the texture of whatever is drawn.
  std::array<Texture, Sampler::count> stages{};
  DistanceFieldStyle distance_style;
  /// Whether an untextured triangle's edge that runs through a pixel's centre is judged as a
  /// textured one's is, as in Studio 1.4, and not by the top-left rule.
  bool nudges_shapes = true;

  void transfer(auto& archive) { archive(target, world, gpu, lighting, shader, stages); }
};

struct Vertex {
  float x;
  float y;
  float z;
  Rgba colour;
  float u;
  float v;
};

}  // namespace windlass::engine
