#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {
namespace {

void transfer_sound(Codec& codec, Sound& sound) {
  codec(sound.name, sound.flags);
  codec.optional_text(sound.type);
  codec(sound.file, sound.effects, sound.volume, sound.pitch);
  const bool new_system = (sound.flags & Sound::NewAudioSystem) == Sound::NewAudioSystem;
  if (new_system && codec.version().bytecode >= 14) {
    codec(sound.group);
  } else {
    codec(sound.preload);
  }
  codec(sound.audio);
  if (codec.version().at_least(2024, 6)) {
    codec(sound.seconds);
  }
}

void transfer_audio_group(Codec& codec, AudioGroup& group) {
  codec(group.name);
  if (codec.version().at_least(2024, 14)) {
    codec(group.file);
  }
}

void transfer_audio_file(Codec& codec, Blob& file) {
  codec.blob(file, codec.count(file.size(), 1));
}

}  // namespace

void transfer_sond(Codec& codec, GameData& game) { codec.assets(game.sounds, transfer_sound); }

void transfer_agrp(Codec& codec, GameData& game) {
  codec.assets(game.audio_groups, transfer_audio_group);
  for (std::size_t i = 1; i < game.audio_groups.size(); ++i) {
    if (game.audio_groups[i].file.empty()) {
      game.audio_groups[i].file = "audiogroup" + std::to_string(i) + ".dat";
    }
  }
}

void transfer_audo(Codec& codec, GameData& game) { codec.list(game.audio, transfer_audio_file, 4); }

}  // namespace windlass::formats
