#include <algorithm>
#include <cstring>

#include "engine/draw/shaders.h"
#include "engine/draw/texture_handle.h"
#include "formats/datawin/game_data.h"
#include "vm/core/builtins.h"
#include "vm/gml/library/buffer.h"

namespace windlass::engine {
namespace {

constexpr std::size_t max_uniform_numbers = 1 << 16;

void set_uniform(Painter& painter, int uniform, std::span<const float> values) {
  const ShaderId shader = painter.pipeline().shader;
  if (shader && uniform >= 0 && !painter.shaders.holds(shader, uniform, values)) {
    painter.flush();
    painter.shaders.set(shader, uniform, values);
  }
}

void set_uniform_numbers(Painter& painter, int uniform, vm::Arguments numbers) {
  std::vector<float> values(std::min(numbers.size(), max_uniform_numbers));
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = static_cast<float>(numbers[i].to_real());
  }
  set_uniform(painter, uniform, values);
}

void set_uniform_from_buffer(Painter& painter, vm::Buffers& buffers, int uniform, int buffer,
                             int offset, int count) {
  const Bytes bytes =
      buffers.at(buffer).range(offset, std::clamp<std::int64_t>(count, 0, max_uniform_numbers) * 4);
  std::vector<float> values(bytes.size() / 4);
  if (!values.empty()) {
    std::memcpy(values.data(), bytes.data(), values.size() * 4);
    set_uniform(painter, uniform, values);
  }
}

}  // namespace

void declare_shader_uniforms(vm::BuiltinTable& table) {
  table.add("shaders_are_supported", [] { return true; });
  table.add("shader_is_compiled",
            [](Shaders& shaders, ShaderId id) { return shaders.compiles(id); });
  table.add("shader_enable_corner_id", [](Painter& painter, bool on) { painter.corner_ids = on; });
  table.add("shader_get_name", [](vm::Host& host, ShaderId id) -> std::string {
    return id.within(host.data().shaders) ? host.data().shaders[id.index()].name : "<undefined>";
  });
  table.add("shader_set", [](Painter& painter, ShaderId id) {
    painter.set_shader(id.within(painter.host.data().shaders) ? id : ShaderId());
  });
  table.add("shader_reset", [](Painter& painter) { painter.set_shader({}); });
  table.add("shader_current", [](Painter& painter) { return painter.pipeline().shader; });
  table.add("shader_get_uniform", [](Shaders& shaders, ShaderId id, const std::string& name) {
    return shaders.uniform(id, name);
  });
  table.add("shader_get_sampler_index", [](Shaders& shaders, ShaderId id, const std::string& name) {
    return shaders.sampler(id, name);
  });

  // The uniform's own type decides how the numbers are read.
  table.add("shader_set_uniform_f", set_uniform_numbers);
  table.add_alias("shader_set_uniform_i", "shader_set_uniform_f");
  table.add("shader_set_uniform_f_array", [](Painter& painter, int uniform, vm::Array& numbers) {
    set_uniform_numbers(painter, uniform, numbers.items);
  });
  table.add_alias("shader_set_uniform_i_array", "shader_set_uniform_f_array");
  table.add_alias("shader_set_uniform_matrix_array", "shader_set_uniform_f_array");
  table.add("shader_set_uniform_f_buffer", set_uniform_from_buffer);
  table.add("shader_set_uniform_matrix", [](Painter& painter, int uniform) {
    set_uniform(painter, uniform, painter.pipeline().world);
  });
  table.add("texture_set_stage", [](Painter& painter, std::uint32_t stage, TextureHandle handle) {
    const Texture texture = handle.texture(painter);
    if (stage < Sampler::count && painter.pipeline().stages[stage] != texture) {
      painter.change().stages[stage] = texture;
    }
  });
}

}  // namespace windlass::engine
