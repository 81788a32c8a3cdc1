#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "engine/gpu/glsl_tokens.h"

namespace windlass::engine {

/// On Windows GameMaker turns GLSL into HLSL in which every variable starts at zero, and games
/// rely on that. This gives the initialisers that do the same, by the token that each goes after.
std::map<std::size_t, std::string> missing_initialisers(const std::vector<GlslToken>& tokens);

}  // namespace windlass::engine
