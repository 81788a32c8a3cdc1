#include "engine/effects/effect_pass.h"

#include <algorithm>
#include <cmath>

#include "engine/draw/pages.h"
#include "engine/draw/painter.h"
#include "engine/draw/shaders.h"
#include "engine/draw/surfaces.h"
#include "vm/core/host.h"
#include "vm/core/struct_of.h"

namespace windlass::engine {
namespace {

/// Holds one layer until its filter has run. No game makes enough surfaces to reach this number.
constexpr SurfaceId lone_layer_surface{1 << 30};

/// The whole target in clip space, which is what the filters' vertex shaders expect.
constexpr std::array<Vertex, 4> whole_target{{{-1, 1, 0, Rgba::White, 0, 0},
                                              {1, 1, 0, Rgba::White, 1, 0},
                                              {-1, -1, 0, Rgba::White, 0, 1},
                                              {1, -1, 0, Rgba::White, 1, 1}}};

constexpr Blending premultiplied_blending{true, BlendFactor::One, BlendFactor::InverseSourceAlpha,
                                          BlendFactor::One, BlendFactor::InverseSourceAlpha};

/// Gives both a texture's size and that of a texel.
void set_size_uniforms(GpuProgram& program, const std::string& texture, Point size) {
  program.set_uniform(texture + "Dimensions", std::array{size.x, size.y});
  program.set_uniform(texture + "TexelSize", std::array{1 / size.x, 1 / size.y});
}

}  // namespace

EffectPass::EffectPass(LayerEffects& effects, Painter& painter, const LayerEffect& effect)
    : effects_(effects),
      painter_(painter),
      effect_(effect),
      kind_(effects.kind_of(effect)),
      blending_before_(painter.pipeline().gpu.blending) {}

std::vector<float> EffectPass::numbers_of(const EffectParameter& parameter) const {
  const vm::Value value = vm::field_of(painter_.host, effect_.state, parameter.name);
  std::vector<float> numbers;
  for (const vm::Value& item :
       value.is_array() ? value.as_array().items : vm::Arguments(&value, 1)) {
    const double number = item.is_number() ? item.to_real() : 0;
    numbers.push_back(static_cast<float>(
        parameter.cycle > 0 ? std::fmod(effect_.seconds * number / parameter.cycle, 1) : number));
  }
  numbers.resize(std::max<std::size_t>(numbers.size(), 1));
  return numbers;
}

Blending EffectPass::own_blending() const {
  const auto given = [&](std::size_t i) {
    return vm::truncate_to_int32(numbers_of(kind_.parameters[i])[0]);
  };
  return kind_.parameters.size() == 1 ? blending_before_.in_mode(BlendMode(given(0)))
                                      : Blending{true, BlendFactor(given(0)), BlendFactor(given(1)),
                                                 BlendFactor(given(2)), BlendFactor(given(3))};
}

void EffectPass::draw_aside() {
  const DrawTarget target = painter_.pipeline().target;
  const Point size = painter_.size_of(target.surface);
  const Surface* kept = painter_.surfaces.find(lone_layer_surface);
  Pipeline& pipeline = painter_.change();
  if (kept == nullptr || painter_.size_of(lone_layer_surface) != size) {
    painter_.surfaces.reset(lone_layer_surface, static_cast<int>(size.x), static_cast<int>(size.y));
  }
  painter_.surfaces.find(lone_layer_surface)->redrawn = true;
  target_before_ = target.surface;
  pipeline.target = {lone_layer_surface, {0, 0, size.x, size.y}};
  painter_.clear(Rgba::Clear);
  pipeline.target = target;
  pipeline.target.surface = lone_layer_surface;
  if (blending_before_.mode() == BlendMode::Normal) {
    // The surface then holds colours multiplied by their alpha, and how much they cover.
    pipeline.gpu.blending.source_alpha = BlendFactor::One;
  }
}

void EffectPass::begin() {
  if (kind_.method == EffectKind::Method::Constructor) {
    effects_.notify(effect_, "layer_begin");
  } else if (kind_.method == EffectKind::Method::Blending) {
    painter_.set_blending(own_blending());
  } else if (kind_.method != EffectKind::Method::None && effect_.single_layer &&
             (!painter_.drawing() || effects_.program(kind_) != nullptr)) {
    draw_aside();
  }
}

void EffectPass::end(Point camera) {
  if (kind_.method == EffectKind::Method::Constructor) {
    effects_.notify(effect_, "layer_end");
  } else if (kind_.method == EffectKind::Method::Blending) {
    painter_.set_blending(blending_before_);
  } else if (target_before_) {
    painter_.change().target.surface = *target_before_;
    painter_.set_blending(blending_before_);
    run_shader(lone_layer_surface, camera);
  } else {
    run_shader(painter_.pipeline().target.surface, camera);
  }
}

// This goes straight to the renderer, so that no state that scripts can see is touched.
void EffectPass::run_shader(SurfaceId source, Point camera) {
  if (!painter_.drawing()) {
    return;
  }
  painter_.flush();
  const DrawTarget& target = painter_.pipeline().target;
  GpuProgram* program = effects_.program(kind_);
  GpuTexture* picture = painter_.surfaces.texture(source);
  GpuTexture* canvas =
      target.surface ? painter_.surfaces.canvas(target.surface) : &painter_.renderer.screen();
  // As in GameMaker, a filter of all layers needs the application surface to read from.
  if (program == nullptr || picture == nullptr || canvas == nullptr) {
    return;
  }
  const Point size = painter_.size_of(target.surface);
  Pipeline pipeline{.target = {target.surface, {0, 0, size.x, size.y}, target.port}};
  pipeline.gpu.blending = target_before_ ? premultiplied_blending : Blending{.enabled = false};
  pipeline.gpu.samplers[0].interpolate = painter_.pipeline().gpu.samplers[0].interpolate;
  DrawCall call{pipeline,
                *canvas,
                program,
                {picture},
                Topology::Strip,
                VertexLayout::standard(),
                {reinterpret_cast<const std::uint8_t*>(whole_target.data()), sizeof whole_target}};

  const std::array seconds{static_cast<float>(effect_.seconds)};
  program->set_uniform("gm_vTime", seconds);
  program->set_uniform("gm_pTime", seconds);
  program->set_uniform("gm_pCamOffset", std::array{camera.x, camera.y});
  program->set_uniform("gm_pPreMultiplyAlpha", std::array{target_before_ ? 1.0F : 0.0F});
  set_size_uniforms(*program, "gm_pSurface", size);
  std::size_t own_samplers = 0;
  for (const EffectParameter& parameter : kind_.parameters) {
    const std::vector<float> numbers = numbers_of(parameter);
    if (!parameter.is_sampler) {
      program->set_uniform(parameter.name, numbers);
      continue;
    }
    const std::size_t stage =
        kind_.shader ? painter_.shaders.sampler(kind_.shader, parameter.name) : ++own_samplers;
    const formats::Sprite* sprite =
        painter_.sprites.find(SpriteId(vm::truncate_to_int32(numbers[0])));
    const formats::Region* region =
        sprite != nullptr ? painter_.regions.find(frame_of(*sprite, 0)) : nullptr;
    if (region != nullptr && stage > 0 && stage < Sampler::count) {
      call.textures[stage] = painter_.pages.texture(region->page);
      pipeline.gpu.samplers[stage] = {parameter.interpolates, parameter.repeats};
      set_size_uniforms(*program, parameter.name,
                        {static_cast<float>(sprite->width), static_cast<float>(sprite->height)});
    }
  }
  painter_.renderer.draw(call);
}

}  // namespace windlass::engine
