#pragma once

#include <map>

#include "engine/platform/gl/gl_texture.h"

namespace windlass::engine {

/// A shader in GameMaker's dialect, with its `gm_` uniforms and its attributes.
class GlProgram : public GpuProgram {
 public:
  /// Throws an Error with the compiler's words.
  GlProgram(GlTexture::Bindings& bindings, const std::string& vertex, const std::string& fragment);
  ~GlProgram() override;
  GlProgram(const GlProgram&) = delete;
  GlProgram& operator=(const GlProgram&) = delete;

  void set_uniform(const std::string& name, std::span<const float> values) override;

  /// Makes this the program in use, with the pipeline's matrices, fog and lights.
  void use(const DrawCall& call, PixelRect port, bool has_normals);
  void set_tint(Rgba colour) const;
  /// Points the attributes at vertices at the start of the bound buffer.
  void bind_attributes(const VertexLayout& layout) const;
  std::size_t sampler_count() const { return sampler_count_; }
  bool has_several_outputs() const { return has_several_outputs_; }

 private:
  struct Uniform {
    unsigned type = 0;
    int count = 1;
  };
  struct Attribute {
    int location = -1;
    /// Nothing for a name that GameMaker does not know.
    std::optional<VertexLayout::Usage> usage;
    int index = 0;
  };

  int location_of(const std::string& name) const;
  void list_uniforms();
  void set_matrices(const Pipeline& pipeline);
  void set_lights(const Pipeline& pipeline) const;
  void set_distance_style(const DistanceFieldStyle& style) const;

  GlTexture::Bindings& bindings_;
  unsigned name_ = 0;
  std::map<std::string, Uniform> uniforms_;
  std::vector<Attribute> attributes_;
  std::size_t sampler_count_ = 0;
  /// Some releases of GameMaker light with normals in the view's space, others in the world's.
  bool lights_in_view_ = false;
  bool has_several_outputs_ = false;

  struct Locations {
    int matrices, nudge, alpha_test, alpha_reference, vertex_fog, fragment_fog, fog_start,
        fog_scale, fog_colour, lighting, ambient, directions, positions, colours, tint,
        field_colours, field_edges;
  } at_{};
  /// View, projection and world, as they were last set.
  std::optional<std::array<Matrix, 3>> matrices_;
};

/// The parts of the built-in shader that a draw call needs. Leaving the rest out matters to a
/// software renderer.
enum ShaderFeature : unsigned {
  Textured = 1,
  AlphaTested = 2,
  Fogged = 4,
  Lit = 8,
  FlatShaded = 16,
  DistanceField = 32,
  /// The colour is `set_tint`'s and not the vertices'.
  OneColour = 64,
};

std::unique_ptr<GlProgram> make_builtin_program(GlTexture::Bindings& bindings, unsigned features);

}  // namespace windlass::engine
