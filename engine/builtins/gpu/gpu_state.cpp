#include <algorithm>

#include "engine/draw/painter.h"
#include "vm/core/archive.h"
#include "vm/core/builtins.h"
#include "vm/core/struct_of.h"

namespace windlass::engine {
namespace {

template <typename T>
T gpu_argument(const vm::Value& value) {
  return vm::Converter<T>::from(value, 0);
}

/// A getter and a setter of one field of the state, which `Field` picks.
template <typename Field>
void add_gpu_field(vm::BuiltinTable& table, std::string_view getter, std::string_view setter,
                   Field /*field*/) {
  table.add(getter,
            [](Painter& painter) { return vm::detail::result(Field()(painter.pipeline().gpu)); });
  table.add(setter, [](Painter& painter, const vm::Value& value) {
    GpuState state = painter.pipeline().gpu;
    Field()(state) = gpu_argument<std::remove_cvref_t<decltype(Field()(state))>>(value);
    painter.set_gpu(state);
  });
}

template <std::int32_t Stencil::*Mask>
void add_stencil_mask(vm::BuiltinTable& table, std::string_view getter, std::string_view setter) {
  table.add(getter, [](Painter& painter) {
    return static_cast<std::uint32_t>(painter.pipeline().gpu.stencil.*Mask);
  });
  table.add(setter, [](Painter& painter, std::uint32_t mask) {
    painter.change().gpu.stencil.*Mask = static_cast<std::int32_t>(mask);
  });
}

struct SamplerFunctionNames {
  std::string_view get, get_stage, set, set_stage;
};

template <auto Member>
void add_sampler_field(vm::BuiltinTable& table, const SamplerFunctionNames& names) {
  using Type = std::remove_cvref_t<decltype(Sampler().*Member)>;
  table.add(names.get,
            [](Painter& painter) { return vm::Value(painter.pipeline().gpu.samplers[0].*Member); });
  table.add(names.get_stage, [](Painter& painter, std::uint32_t stage) {
    return vm::Value(painter.pipeline().gpu.samplers[stage < Sampler::count ? stage : 0].*Member);
  });
  table.add(names.set, [](Painter& painter, const vm::Value& value) {
    GpuState state = painter.pipeline().gpu;
    for (Sampler& sampler : state.samplers) {
      sampler.*Member = gpu_argument<Type>(value);
      sampler.anisotropy = std::clamp(sampler.anisotropy, 1.0F, 16.0F);
    }
    painter.set_gpu(state);
  });
  table.add(names.set_stage, [](Painter& painter, std::uint32_t stage, const vm::Value& value) {
    GpuState state = painter.pipeline().gpu;
    if (stage < Sampler::count) {
      state.samplers[stage].*Member = gpu_argument<Type>(value);
      state.samplers[stage].anisotropy = std::clamp(state.samplers[stage].anisotropy, 1.0F, 16.0F);
      painter.set_gpu(state);
    }
  });
}

/// Several setters take their values either one by one or as an array.
vm::Arguments spread_values(vm::Arguments given, std::size_t count) {
  const vm::Arguments values =
      given.size() == 1 && given[0].is_array() ? given[0].as_array().items : given;
  if (values.size() < count) {
    vm::raise("it takes {} values, or an array of them", count);
  }
  return values;
}

void set_blend_factors(Painter& painter, vm::Arguments values, std::size_t first_alpha) {
  const auto factor = [&](std::size_t i) { return gpu_argument<BlendFactor>(values[i]); };
  Blending blending = painter.pipeline().gpu.blending;
  blending.source = factor(0);
  blending.target = factor(1);
  blending.source_alpha = factor(first_alpha);
  blending.target_alpha = factor(first_alpha + 1);
  painter.set_blending(blending);
}

void set_blend_equations(Painter& painter, BlendEquation colour, BlendEquation alpha) {
  Blending blending = painter.pipeline().gpu.blending;
  blending.equation = colour;
  blending.alpha_equation = alpha;
  painter.set_blending(blending);
}

void declare_blending(vm::BuiltinTable& table) {
  using vm::Value;
  table.add("gpu_set_blendmode",
            [](Painter& painter, BlendMode mode) { painter.set_blend_mode(mode); });
  table.add("gpu_get_blendmode", [](Painter& painter) {
    // The runner goes by the factors alone.
    Blending factors = painter.pipeline().gpu.blending;
    factors.equation = factors.alpha_equation = BlendEquation::Add;
    return factors.mode().value_or(BlendMode(-1));
  });
  table.add("gpu_set_blendmode_ext", [](Painter& painter, vm::Arguments given) {
    set_blend_factors(painter, spread_values(given, 2), 0);
  });
  table.add("gpu_set_blendmode_ext_sepalpha", [](Painter& painter, vm::Arguments given) {
    set_blend_factors(painter, spread_values(given, 4), 2);
  });
  table.add("gpu_get_blendmode_ext", [](Painter& painter) {
    const Blending& blending = painter.pipeline().gpu.blending;
    return Value::array({int(blending.source), int(blending.target)});
  });
  table.add("gpu_get_blendmode_ext_sepalpha", [](Painter& painter) {
    const Blending& blending = painter.pipeline().gpu.blending;
    return Value::array({int(blending.source), int(blending.target), int(blending.source_alpha),
                         int(blending.target_alpha)});
  });
  table.add("gpu_set_blendequation",
            [](Painter& painter, BlendEquation both) { set_blend_equations(painter, both, both); });
  table.add("gpu_set_blendequation_sepalpha", set_blend_equations);
  table.add("gpu_get_blendequation_sepalpha", [](Painter& painter) {
    const Blending& blending = painter.pipeline().gpu.blending;
    return Value::array({int(blending.equation), int(blending.alpha_equation)});
  });
  add_gpu_field(
      table, "gpu_get_blendenable", "gpu_set_blendenable",
      [](auto& gpu) -> auto& { return gpu.blending.enabled; });
  table.add("gpu_get_blendequation", [](Painter& p) { return p.pipeline().gpu.blending.equation; });
  table.add("gpu_get_blendmode_src", [](Painter& p) { return p.pipeline().gpu.blending.source; });
  table.add("gpu_get_blendmode_dest", [](Painter& p) { return p.pipeline().gpu.blending.target; });
  table.add("gpu_get_blendmode_srcalpha",
            [](Painter& p) { return p.pipeline().gpu.blending.source_alpha; });
  table.add("gpu_get_blendmode_destalpha",
            [](Painter& p) { return p.pipeline().gpu.blending.target_alpha; });
}

void declare_gpu_tests(vm::BuiltinTable& table) {
  add_gpu_field(
      table, "gpu_get_alphatestenable", "gpu_set_alphatestenable",
      [](auto& gpu) -> auto& { return gpu.alpha_test; });
  add_gpu_field(
      table, "gpu_get_alphatestref", "gpu_set_alphatestref",
      [](auto& gpu) -> auto& { return gpu.alpha_reference; });
  add_gpu_field(
      table, "gpu_get_ztestenable", "gpu_set_ztestenable",
      [](auto& gpu) -> auto& { return gpu.depth_test; });
  add_gpu_field(
      table, "gpu_get_zwriteenable", "gpu_set_zwriteenable",
      [](auto& gpu) -> auto& { return gpu.depth_write; });
  add_gpu_field(
      table, "gpu_get_zfunc", "gpu_set_zfunc",
      [](auto& gpu) -> auto& { return gpu.depth_comparison; });
  add_gpu_field(
      table, "gpu_get_cullmode", "gpu_set_cullmode",
      [](auto& gpu) -> auto& { return gpu.culling; });
  add_gpu_field(
      table, "gpu_get_stencil_enable", "gpu_set_stencil_enable",
      [](auto& gpu) -> auto& { return gpu.stencil.enabled; });
  add_gpu_field(
      table, "gpu_get_stencil_func", "gpu_set_stencil_func",
      [](auto& gpu) -> auto& { return gpu.stencil.test; });
  add_gpu_field(
      table, "gpu_get_stencil_ref", "gpu_set_stencil_ref",
      [](auto& gpu) -> auto& { return gpu.stencil.reference; });
  add_stencil_mask<&Stencil::read_mask>(table, "gpu_get_stencil_read_mask",
                                        "gpu_set_stencil_read_mask");
  add_stencil_mask<&Stencil::write_mask>(table, "gpu_get_stencil_write_mask",
                                         "gpu_set_stencil_write_mask");
  add_gpu_field(
      table, "gpu_get_stencil_fail", "gpu_set_stencil_fail",
      [](auto& gpu) -> auto& { return gpu.stencil.on_fail; });
  add_gpu_field(
      table, "gpu_get_stencil_depth_fail", "gpu_set_stencil_depth_fail",
      [](auto& gpu) -> auto& { return gpu.stencil.on_depth_fail; });
  add_gpu_field(
      table, "gpu_get_stencil_pass", "gpu_set_stencil_pass",
      [](auto& gpu) -> auto& { return gpu.stencil.on_pass; });
}

void declare_samplers(vm::BuiltinTable& table) {
  add_sampler_field<&Sampler::interpolate>(table, {"gpu_get_texfilter", "gpu_get_texfilter_ext",
                                                   "gpu_set_texfilter", "gpu_set_texfilter_ext"});
  add_sampler_field<&Sampler::interpolate>(table, {"gpu_get_tex_filter", "gpu_get_tex_filter_ext",
                                                   "gpu_set_tex_filter", "gpu_set_tex_filter_ext"});
  add_sampler_field<&Sampler::repeat>(table, {"gpu_get_texrepeat", "gpu_get_texrepeat_ext",
                                              "gpu_set_texrepeat", "gpu_set_texrepeat_ext"});
  add_sampler_field<&Sampler::repeat>(table, {"gpu_get_tex_repeat", "gpu_get_tex_repeat_ext",
                                              "gpu_set_tex_repeat", "gpu_set_tex_repeat_ext"});
  add_sampler_field<&Sampler::mip_enable>(
      table, {"gpu_get_tex_mip_enable", "gpu_get_tex_mip_enable_ext", "gpu_set_tex_mip_enable",
              "gpu_set_tex_mip_enable_ext"});
  add_sampler_field<&Sampler::mip_filter>(
      table, {"gpu_get_tex_mip_filter", "gpu_get_tex_mip_filter_ext", "gpu_set_tex_mip_filter",
              "gpu_set_tex_mip_filter_ext"});
  add_sampler_field<&Sampler::mip_bias>(
      table, {"gpu_get_tex_mip_bias", "gpu_get_tex_mip_bias_ext", "gpu_set_tex_mip_bias",
              "gpu_set_tex_mip_bias_ext"});
  add_sampler_field<&Sampler::min_mip>(table, {"gpu_get_tex_min_mip", "gpu_get_tex_min_mip_ext",
                                               "gpu_set_tex_min_mip", "gpu_set_tex_min_mip_ext"});
  add_sampler_field<&Sampler::max_mip>(table, {"gpu_get_tex_max_mip", "gpu_get_tex_max_mip_ext",
                                               "gpu_set_tex_max_mip", "gpu_set_tex_max_mip_ext"});
  add_sampler_field<&Sampler::anisotropy>(
      table, {"gpu_get_tex_max_aniso", "gpu_get_tex_max_aniso_ext", "gpu_set_tex_max_aniso",
              "gpu_set_tex_max_aniso_ext"});
}

void declare_gpu_groups(vm::BuiltinTable& table) {
  using vm::Value;
  table.add("gpu_set_colourwriteenable", [](Painter& painter, vm::Arguments given) {
    GpuState state = painter.pipeline().gpu;
    std::ranges::transform(spread_values(given, 4).first(4), state.channels.begin(),
                           gpu_argument<bool>);
    painter.set_gpu(state);
  });
  table.add("gpu_get_colourwriteenable", [](Painter& painter) {
    const auto& channels = painter.pipeline().gpu.channels;
    return Value::array({channels.begin(), channels.end()});
  });
  table.add("gpu_set_fog", [](Painter& painter, vm::Arguments given) {
    const vm::Arguments values = spread_values(given, 4);
    GpuState state = painter.pipeline().gpu;
    state.fog = {values[0].to_bool(), gpu_argument<std::uint32_t>(values[1]),
                 gpu_argument<float>(values[2]), gpu_argument<float>(values[3])};
    painter.set_gpu(state);
  });
  table.add("gpu_get_fog", [](Painter& painter) {
    const Fog& fog = painter.pipeline().gpu.fog;
    return Value::array({fog.enabled, fog.colour, fog.start, fog.end});
  });
  table.add("gpu_set_scissor", [](Painter& painter, vm::Arguments given) {
    const auto part = [&](std::size_t i, std::string_view name) {
      return gpu_argument<float>(given.size() == 1 ? vm::field_of(painter.host, given[0], name)
                                                   : spread_values(given, 4)[i]);
    };
    painter.change().target.scissor = Rect{part(0, "x"), part(1, "y"), part(2, "w"), part(3, "h")};
  });
  table.add("gpu_get_scissor", [](Painter& painter) {
    const Rect box = painter.pipeline().target.scissor.value_or(painter.pipeline().target.port);
    return vm::struct_of(painter.host,
                         {{"x", box.x}, {"y", box.y}, {"w", box.width}, {"h", box.height}});
  });
  table.add("gpu_set_depth", [](Painter& painter, float depth) { painter.set_depth(depth); });
  table.add("gpu_get_depth", [](Painter& painter) { return painter.depth(); });
}

void declare_classic_gpu_names(vm::BuiltinTable& table) {
  static constexpr std::pair<std::string_view, std::string_view> names[] = {
      {"draw_set_blend_mode", "gpu_set_blendmode"},
      {"draw_set_blend_mode_ext", "gpu_set_blendmode_ext"},
      {"draw_enable_alphablend", "gpu_set_blendenable"},
      {"draw_set_colour_write_enable", "gpu_set_colourwriteenable"},
      {"draw_set_alpha_test", "gpu_set_alphatestenable"},
      {"draw_get_alpha_test", "gpu_get_alphatestenable"},
      {"draw_set_alpha_test_ref_value", "gpu_set_alphatestref"},
      {"draw_get_alpha_test_ref_value", "gpu_get_alphatestref"},
      {"texture_set_interpolation", "gpu_set_texfilter"},
      {"texture_set_interpolation_ext", "gpu_set_texfilter_ext"},
      {"texture_set_repeat", "gpu_set_texrepeat"},
      {"texture_set_repeat_ext", "gpu_set_texrepeat_ext"},
      {"d3d_set_hidden", "gpu_set_ztestenable"},
      {"d3d_set_zwriteenable", "gpu_set_zwriteenable"},
      {"d3d_set_depth", "gpu_set_depth"},
      {"d3d_set_fog", "gpu_set_fog"},
  };
  for (const auto& [classic, current] : names) {
    table.add_alias(classic, current);
  }
}

}  // namespace

void declare_gpu_state(vm::BuiltinTable& table) {
  declare_blending(table);
  declare_gpu_tests(table);
  declare_samplers(table);
  declare_gpu_groups(table);

  declare_classic_gpu_names(table);
}

}  // namespace windlass::engine
