#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "engine/gpu/glsl_tokens.h"

namespace windlass::engine {

/// In GLSL ES a function of the shader's own joins the built-in ones of its name, while in desktop
/// GLSL it hides them. So the name is changed throughout, and the built-in ones are declared again.
struct GlslOverloads {
  std::set<std::string_view> names;
  /// Functions under the changed names that call the built-in ones.
  std::string forwarders;
};

/// `suffix` is what the caller appends to each of the names.
GlslOverloads find_glsl_overloads(const std::vector<GlslToken>& tokens, std::string_view suffix);

}  // namespace windlass::engine
