#include <algorithm>
#include <array>

#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {
namespace {

constexpr std::uint32_t language_mark = 0x80000000;
constexpr std::size_t direct3d_programs = 2, first_ps3_program = 6;

/// The compiled programs follow the record. Those of Direct3D have no stated size.
void transfer_shader_programs(Codec& codec, Shader& shader, const std::vector<Codec::Link>& places,
                              const std::array<std::uint32_t, 8>& sizes) {
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (codec.reading() ? places[i].value == 0 : shader.programs[i].empty()) {
      continue;
    }
    std::size_t size = shader.programs[i].size();
    if (codec.reading()) {
      const std::uint32_t end = std::min(codec.next_target(places, i), codec.record_end());
      size = i < direct3d_programs ? end - std::min(end, places[i].value) : sizes[i];
    }
    codec.enter(places[i], i < first_ps3_program ? 8 : 16);
    codec.blob(shader.programs[i], size);
  }
}

void transfer_shader(Codec& codec, Shader& shader) {
  std::uint32_t language = static_cast<std::uint32_t>(shader.language) | language_mark;
  codec(shader.name, language, shader.glsl_es_vertex, shader.glsl_es_fragment, shader.glsl_vertex,
        shader.glsl_fragment, shader.hlsl9_vertex, shader.hlsl9_fragment);
  shader.language = static_cast<Shader::Language>(language & ~language_mark);
  std::vector<Codec::Link> places{codec.link(), codec.link()};
  std::array<std::uint32_t, 8> sizes{};
  codec.array(shader.attributes);
  if (codec.version().bytecode > 13) {
    codec(shader.record_version);
    while (places.size() < (shader.record_version >= 2 ? sizes.size() : first_ps3_program)) {
      std::uint32_t& size = sizes[places.size()];
      size = shader.programs[places.size()].size();
      places.push_back(codec.link());
      codec(size);
    }
  }
  transfer_shader_programs(codec, shader, places, sizes);
}

}  // namespace

void transfer_shdr(Codec& codec, GameData& game) { codec.assets(game.shaders, transfer_shader); }

}  // namespace windlass::formats
