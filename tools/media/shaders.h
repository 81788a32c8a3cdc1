#pragma once

#include <string>

#include "formats/datawin/media.h"

namespace windlass::tools {

/// Gives a shader the texts that a runner compiles: what its author wrote, after the declarations
/// that GameMaker's shaders may use without making them. Also lists its attributes.
void set_shader_text(formats::Shader& shader, const std::string& vertex,
                     const std::string& fragment);

}  // namespace windlass::tools
