#pragma once

#include <cstdint>
#include <string>

#include "formats/base/id.h"

namespace windlass {

using CurveId = Id<struct CurveTag>;
using EmitterAssetId = Id<struct EmitterAssetTag>;
using ParticleAssetId = Id<struct ParticleAssetTag>;
using SequenceId = Id<struct SequenceTag>;

}  // namespace windlass

namespace windlass::formats {

/// Bytes of the game's source file that the model leaves out and the writer copies.
struct Origin {
  std::uint32_t address = 0;
  std::uint32_t size = 0;

  bool operator==(const Origin&) const = default;
};

struct NamedText {
  std::string name;
  std::string value;

  bool operator==(const NamedText&) const = default;
};

}  // namespace windlass::formats
