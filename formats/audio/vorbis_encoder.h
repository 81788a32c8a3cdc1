#pragma once

#include <cstdint>
#include <vector>

#include "formats/audio/clip.h"

namespace windlass::formats {

/// The whole clip as an Ogg Vorbis file of about 128 kbit/s, in mono if it is mono and otherwise in
/// stereo. Throws an Error for a sample rate that Vorbis lacks.
std::vector<std::uint8_t> convert_to_vorbis(const SharedClip& clip);

}  // namespace windlass::formats
