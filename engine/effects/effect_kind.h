#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/base/id.h"

namespace windlass::engine {

struct EffectParameter {
  std::string name;
  /// A sampler's value is a sprite. Any other parameter has one or more numbers.
  bool is_sampler = false;
  std::vector<double> initial;
  std::string initial_sprite;
  bool repeats = false;
  bool interpolates = false;
  /// If positive, the parameter is a speed, and the shader is given how far that has got within a
  /// cycle of this length, from 0 to 1.
  double cycle = 0;
};

/// One of GameMaker's layer filters or effects, such as `_filter_pixelate`.
struct EffectKind {
  enum class Method {
    /// It keeps its parameters and draws nothing.
    None,
    /// A filter: one pass of a shader of the game's.
    GameShader,
    /// An effect: a constructor of the game's, whose methods do the work.
    Constructor,
    /// For a game that does not carry the filter, one pass of our own shader.
    OwnShader,
    /// The layer is drawn with the blend mode or the factors in the parameters.
    Blending,
  };

  std::string name;
  Method method = Method::None;
  std::vector<EffectParameter> parameters;
  ShaderId shader;
  std::string constructor;
  /// Of our own shader.
  std::string fragment;

  const EffectParameter* find(std::string_view parameter) const;
};

/// From the JSON that a compiled game has for each kind that it uses. The result names a
/// constructor if it is an effect, and has no method yet. Nothing if the text is not such JSON.
std::optional<EffectKind> read_effect_kind(const std::string& name, std::string_view json);

/// Our own filter of that name, with GameMaker's parameters and a like look.
std::optional<EffectKind> own_effect_kind(const std::string& name);
std::string own_filter_vertex_shader();

}  // namespace windlass::engine
