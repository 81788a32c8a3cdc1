#pragma once

#include <string>

#include "formats/base/blob.h"

namespace windlass::tools {

/// A sound in a form that GameMaker's runner plays.
struct PreparedSound {
  Blob bytes;
  bool is_ogg = false;
  float seconds = 0;
};

/// Accepts Ogg Vorbis and uncompressed WAV. Samples wider than 16 bits are narrowed.
PreparedSound prepare_sound(const Blob& file, const std::string& name);

}  // namespace windlass::tools
