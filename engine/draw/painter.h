#pragma once

#include <span>
#include <vector>

#include "engine/assets/sprites.h"
#include "engine/geometry.h"
#include "engine/gpu/pipeline.h"

namespace windlass::engine {

class Fonts;
class GpuTexture;
class Pages;
class Renderer;
class Shaders;
class Surfaces;
struct DrawCall;
struct VertexLayout;

/// What `draw_set_colour` and its fellows set.
struct Pen {
  /// Left, centre and right; or top, middle and bottom.
  enum class Align : std::int32_t { Start, Centre, End };

  std::uint32_t colour = 0;
  std::uint8_t alpha = 255;
  /// None for the default font.
  FontId font;
  Align horizontal = Align::Start;
  Align vertical = Align::Start;
  std::int32_t circle_precision = 24;

  float opacity() const { return static_cast<float>(alpha) / 255; }
  /// A colour with the pen's alpha.
  Rgba with(std::uint32_t other) const {
    return Rgba((other & 0xFFFFFF) | std::uint32_t{alpha} << 24);
  }
  Rgba ink() const { return with(colour); }
  void transfer(auto& archive) {
    archive(colour, alpha, font, horizontal, vertical, circle_precision);
  }
};

/// The colours of a quad, clockwise from the top left.
struct Corners {
  Corners(Rgba all = Rgba::White) : colours{all, all, all, all} {}
  Corners(Rgba top_left, Rgba top_right, Rgba bottom_right, Rgba bottom_left)
      : colours{top_left, top_right, bottom_right, bottom_left} {}

  std::array<Rgba, 4> colours;
};

/// Holds the state of drawing, and gathers what is drawn under one state into one draw call.
/// pictures.h, shapes.h and text.h draw with it.
class Painter : public vm::Topic {
 public:
  explicit Painter(vm::Host& game);

  /// False if nobody will see the pixels. Nothing but drawing may be skipped on this account.
  bool drawing() const { return drawing_; }

  // State.

  const Pipeline& pipeline() const { return pipeline_; }
  /// The pipeline, to be changed at once. It ends the batch, which the setters below do only if
  /// the value is new.
  Pipeline& change() {
    flush();
    return pipeline_;
  }
  void set_gpu(const GpuState& state);
  void set_blending(const Blending& blending);
  void set_blend_mode(BlendMode mode) { set_blending(pipeline_.gpu.blending.in_mode(mode)); }
  void set_shader(ShaderId shader);
  /// The z of what is drawn in two dimensions: the depth of the instance or layer.
  void set_depth(float depth);
  float depth() const { return depth_; }

  // Targets and views.

  /// The size of a surface, or of the window if none.
  Point size_of(SurfaceId surface) const;

  /// Draws on the whole of a surface, or of the window if none, a unit to a pixel.
  void set_target(SurfaceId surface);
  /// As `surface_set_target` and `surface_reset_target`. False if that cannot be done.
  bool push_target(SurfaceId surface, SurfaceId depth_from = {});
  bool pop_target();
  /// The surface whose depth buffer is in use. None for the window's, and if there is none.
  SurfaceId depth_surface() const;
  /// Forgets what scripts pushed and did not pop.
  void drop_pushed_targets() { pushed_.clear(); }
  bool has_pushed_target() const { return !pushed_.empty(); }
  /// In the target's pixels.
  void set_port(Rect port);
  /// Shows this part of the room in the port, turned about its centre. In Studio 1.4's 3D mode
  /// that is in perspective.
  void set_view(Rect area, float angle = 0);
  void set_flat_view(Rect area, float angle = 0);
  void set_perspective_view(Rect area, float angle = 0);
  /// A camera's matrices, under whose projection y points down.
  void set_camera(const Matrix& view, const Matrix& projection);
  /// A box around all that can be seen, for skipping the rest. Nothing if the view is not flat or
  /// a shader may move vertices.
  std::optional<Box> visible_area() const;

  /// The centre of the pixel that a line through this point would light. The point itself if the
  /// view is turned or in perspective.
  Point pixel_centre(Point point) const;

  // Drawing.

  /// Fills the port, whatever the scissor, and resets its depth.
  void clear(Rgba colour);
  void clear(std::optional<Rgba> colour, std::optional<float> depth, std::optional<int> stencil);
  /// The points go clockwise from the top left of `uv`.
  void quad(Texture texture, const std::array<Point, 4>& points, Box uv, const Corners& corners);
  void primitive(Topology topology, Texture texture, std::span<const Vertex> vertices);
  /// Vertices of any layout, as a draw call of their own.
  void submit(Topology topology, Texture texture, const VertexLayout& layout, Bytes vertices);
  /// Hands the batch to the renderer.
  void flush() {
    if (batch_size_ != 0) {
      draw_batch();
    }
  }

  void transfer(vm::Archive& archive) override;

  vm::Host& host;
  Renderer& renderer;
  Sprites& sprites;
  Backgrounds& backgrounds;
  Regions& regions;
  Pages& pages;
  Surfaces& surfaces;
  Shaders& shaders;
  Fonts& fonts;

  Pen pen;
  /// As scripts and the display see it, whatever the renderer.
  Point window_size{1, 1};
  /// `draw_enable_drawevent`.
  bool draw_events = true;
  /// `d3d_start` and `d3d_set_perspective`.
  bool mode_3d = false;
  bool perspective = false;
  /// `shader_enable_corner_id`.
  bool corner_ids = false;

 private:
  Vertex* extend_batch(Topology topology, Texture texture, std::size_t count);
  void draw_batch();
  GpuTexture* resolve(Texture texture);
  void use_texture(DrawCall& call, std::size_t stage, Texture texture);
  GpuTexture* depth_canvas();
  void draw(Topology topology, Texture texture, const VertexLayout& layout, Bytes vertices);

  bool drawing_;
  Pipeline pipeline_;
  std::vector<DrawTarget> pushed_;
  float depth_ = 0;

  std::vector<Vertex> batch_;
  std::size_t batch_size_ = 0;
  Topology batch_topology_ = Topology::Triangles;
  Texture batch_texture_;
};

}  // namespace windlass::engine
