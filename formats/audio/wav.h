#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "formats/audio/clip.h"

namespace windlass::formats {

/// Knows integers, floats, A-law, mu-law, and IMA's and Microsoft's ADPCM.
std::optional<Clip> open_wav(const Blob& blob);

/// The 16-bit samples of a clip whose encoding is CompressedWav.
Clip expand_wav(const Clip& compressed);

/// Whether a WAV file is whole and holds integers of 8 or 16 bits, which is all that every one of
/// GameMaker's runners plays.
bool is_plain_wav(Bytes bytes);

/// Clips a level that is beyond -1 or 1.
std::int16_t to_16_bits(float level);

/// `samples` holds the channels in turn.
std::vector<std::uint8_t> encode_wav(std::span<const std::int16_t> samples, int channels, int rate);

}  // namespace windlass::formats
