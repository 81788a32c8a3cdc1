#include <array>

#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {
namespace {

// The tracks of a sequence are only walked, to find their end and the strings that they name.

void skip_words(Codec& codec, std::size_t count) {
  Blob skipped;
  codec.blob(skipped, 4 * count);
}

void walk_text(Codec& codec) {
  std::string text;
  codec(text);
}

void walk_texts(Codec& codec) {
  std::vector<std::string> texts;
  codec.array(texts);
}

void walk_number_key(Codec& codec) {
  bool has_own_curve = false;
  skip_words(codec, 1);
  codec(has_own_curve);
  skip_words(codec, 1);
  if (has_own_curve) {
    AnimationCurve curve;
    transfer_curve_body(codec, curve);
  }
}

void walk_text_key(Codec& codec) {
  walk_text(codec);
  skip_words(codec, codec.version().at_least(2024, 14) ? 5 : 3);
}

void walk_keyframes(Codec& codec, void (*walk_key)(Codec&)) {
  for (std::size_t keys = codec.count(0, 20); keys > 0; --keys) {
    skip_words(codec, 4);
    for (std::size_t channels = codec.count(0, 8); channels > 0; --channels) {
      skip_words(codec, 1);
      walk_key(codec);
    }
  }
}

void walk_track_keys(Codec& codec, const std::string& model) {
  if (model == "GMRealTrack" || model == "GMColourTrack" || model == "GMAudioEffectTrack") {
    skip_words(codec, 1);
    walk_keyframes(codec, walk_number_key);
  } else if (model == "GMAudioTrack") {
    walk_keyframes(codec, [](Codec& c) { skip_words(c, 3); });
  } else if (model == "GMStringTrack") {
    walk_keyframes(codec, walk_text);
  } else if (model == "GMTextTrack") {
    walk_keyframes(codec, walk_text_key);
  } else if (model == "GMInstanceTrack" || model == "GMGraphicTrack" || model == "GMBoolTrack" ||
             model == "GMSequenceTrack" || model == "GMSpriteFramesTrack" ||
             model == "GMParticleTrack") {
    walk_keyframes(codec, [](Codec& c) { skip_words(c, 1); });
  }
}

void walk_track(Codec& codec, int depth) {
  constexpr int max_track_depth = 64;
  if (depth > max_track_depth) {
    codec.refuse("the tracks of a sequence are nested too deeply");
  }
  std::string model;
  codec(model);
  walk_text(codec);
  skip_words(codec, 3);
  const std::size_t tags = codec.count(0, 4);
  const std::size_t curves = codec.count(0, 16);
  const std::size_t tracks = codec.count(0, 32);
  skip_words(codec, tags);
  for (std::size_t i = 0; i < curves; ++i) {
    AnimationCurve curve;
    walk_text(codec);
    codec(curve.name);
    transfer_curve_body(codec, curve);
  }
  for (std::size_t i = 0; i < tracks; ++i) {
    walk_track(codec, depth + 1);
  }
  walk_track_keys(codec, model);
}

}  // namespace

void transfer_sequence(Codec& codec, Sequence& sequence) {
  codec(sequence.name, sequence.playback, sequence.speed, sequence.speed_unit, sequence.length,
        sequence.origin_x, sequence.origin_y, sequence.volume);
  if (codec.version().at_least(2024, 13)) {
    codec(sequence.width, sequence.height);
  }
  if (!codec.reading() && sequence.body.size == 0) {
    // No messages, tracks, functions or moments.
    std::array<std::uint32_t, 4> counts{};
    return codec(counts);
  }
  codec.keep(sequence.body, [&] {
    walk_keyframes(codec, walk_texts);
    for (std::size_t tracks = codec.count(0, 32); tracks > 0; --tracks) {
      walk_track(codec, 0);
    }
    for (std::size_t functions = codec.count(0, 8); functions > 0; --functions) {
      skip_words(codec, 1);
      walk_text(codec);
    }
    walk_keyframes(codec, walk_texts);
  });
}

void transfer_seqn(Codec& codec, GameData& game) {
  transfer_chunk_version(codec);
  codec.assets(game.sequences, transfer_sequence);
}

}  // namespace windlass::formats
