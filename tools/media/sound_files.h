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

/// Accepts Ogg Vorbis, WAV and MP3. What a runner may not play becomes a WAV file of 16 bits.
PreparedSound prepare_sound(const Blob& file, const std::string& name);

}  // namespace windlass::tools
