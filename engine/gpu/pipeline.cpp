#include "engine/gpu/pipeline.h"

namespace windlass::engine {

Blending Blending::in_mode(BlendMode mode) const {
  using enum BlendFactor;
  const auto with = [&](BlendFactor from, BlendFactor onto,
                        BlendEquation how = BlendEquation::Add) {
    return Blending{enabled, from, onto, from, onto, how, how};
  };
  switch (mode) {
    case BlendMode::Add: return with(SourceAlpha, One);
    case BlendMode::Max: return with(SourceAlpha, InverseSourceColour);
    case BlendMode::Subtract: return with(Zero, InverseSourceColour);
    case BlendMode::Min: return with(One, One, BlendEquation::Min);
    case BlendMode::ReverseSubtract: return with(SourceAlpha, One, BlendEquation::ReverseSubtract);
    default: return with(SourceAlpha, InverseSourceAlpha);
  }
}

std::optional<BlendMode> Blending::mode() const {
  for (int i = 0; i <= static_cast<int>(BlendMode::ReverseSubtract); ++i) {
    if (in_mode(BlendMode(i)) == *this) {
      return BlendMode(i);
    }
  }
  return std::nullopt;
}

}  // namespace windlass::engine
