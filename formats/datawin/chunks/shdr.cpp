#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {
namespace {

/// The programs that were compiled for other systems follow the record; only their places matter.
void read_shader(Codec& codec, Shader& shader) {
  std::uint32_t language = 0;
  std::string hlsl_vertex, hlsl_fragment;
  codec(shader.name, language, shader.glsl_es_vertex, shader.glsl_es_fragment, shader.glsl_vertex,
        shader.glsl_fragment, hlsl_vertex, hlsl_fragment);
  shader.language = static_cast<Shader::Language>(language & 0x7FFFFFFF);
  codec.link();
  codec.link();
  codec.array(shader.attributes);
  if (codec.version().bytecode <= 13) {
    return;
  }
  std::uint32_t record_version = 0;
  codec(record_version);
  for (int program = 0; program < (record_version >= 2 ? 6 : 4); ++program) {
    std::uint32_t size = 0;
    codec.link();
    codec(size);
  }
}

}  // namespace

void transfer_shdr(Codec& codec, GameData& game) {
  if (!codec.reading() && !game.shaders.empty()) {
    codec.refuse("shaders cannot be changed");
  }
  codec.assets(game.shaders, read_shader);
}

}  // namespace windlass::formats
