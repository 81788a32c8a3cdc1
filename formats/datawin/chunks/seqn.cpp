#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {
namespace {

void transfer_key_curve(Codec& codec, KeyChannel& key) {
  bool has_own_curve = key.own_curve.has_value();
  codec(has_own_curve, key.asset);
  if (has_own_curve) {
    transfer_curve_body(codec, key.own_curve ? *key.own_curve : key.own_curve.emplace());
  }
}

void transfer_key_text(Codec& codec, KeyChannel& key) {
  key.texts.resize(1);
  codec(key.texts[0]);
}

void transfer_key_channel(Codec& codec, KeyChannel& key, TrackType type) {
  codec(key.channel);
  switch (type) {
    case TrackType::Real:
    case TrackType::AudioEffect:
      codec(key.value);
      transfer_key_curve(codec, key);
      break;
    case TrackType::Colour:
      codec(key.colour);
      transfer_key_curve(codec, key);
      break;
    case TrackType::Audio:
      codec(key.asset);
      codec.constant(0);
      codec(key.number);
      break;
    case TrackType::Text:
      transfer_key_text(codec, key);
      codec(key.wrap, key.alignment, key.asset);
      if (codec.version().at_least(2024, 14)) {
        codec(key.wrap_mode, key.origin);
      }
      break;
    case TrackType::String: transfer_key_text(codec, key); break;
    case TrackType::Message:
    case TrackType::Moment: codec.array(key.texts); break;
    case TrackType::Bool:
    case TrackType::SpriteFrames: codec(key.number); break;
    default: codec(key.asset); break;
  }
}

void transfer_keyframes(Codec& codec, std::vector<Keyframe>& keyframes, TrackType type) {
  codec.array(keyframes, 20, [type](Codec& outer, Keyframe& keyframe) {
    outer(keyframe.frame, keyframe.length, keyframe.stretch, keyframe.disabled);
    outer.array(keyframe.channels, 8,
                [type](Codec& inner, KeyChannel& key) { transfer_key_channel(inner, key, type); });
  });
}

void transfer_track(Codec& codec, Track& track, int depth) {
  constexpr int max_track_depth = 64;
  if (depth > max_track_depth) {
    codec.refuse("the tracks of a sequence are nested too deeply");
  }
  std::string model(track_model_name(track.type));
  codec(model, track.name, track.parameter, track.traits, track.is_creation_track);
  const std::optional<TrackType> type = track_type_of_model(model);
  if (!type) {
    codec.refuse("a sequence has a track of the unknown type " + model);
  }
  track.type = *type;
  const std::size_t modifiers = codec.count(track.modifiers.size(), 4);
  const std::size_t curves = codec.count(track.curves.size(), 16);
  const std::size_t tracks = codec.count(track.tracks.size(), 32);
  codec.run(track.modifiers, modifiers, 4, [](Codec& c, std::int32_t& modifier) { c(modifier); });
  codec.run(track.curves, curves, 16, [](Codec& c, AnimationCurve& curve) {
    std::string curve_model = "GMAnimCurve";
    c(curve_model, curve.name);
    transfer_curve_body(c, curve);
  });
  codec.run(track.tracks, tracks, 32,
            [depth](Codec& c, Track& child) { transfer_track(c, child, depth + 1); });
  if (*type == TrackType::Real || *type == TrackType::Colour || *type == TrackType::AudioEffect) {
    codec(track.interpolation);
  }
  const bool only_groups = *type >= TrackType::ClipMask && *type <= TrackType::Empty;
  if (!only_groups) {
    transfer_keyframes(codec, track.keyframes, *type);
  }
}

}  // namespace

void transfer_sequence(Codec& codec, Sequence& sequence) {
  codec(sequence.name, sequence.playback, sequence.speed, sequence.speed_unit, sequence.length,
        sequence.origin_x, sequence.origin_y, sequence.volume);
  if (codec.version().at_least(2024, 13)) {
    codec(sequence.width, sequence.height);
  }
  transfer_keyframes(codec, sequence.messages, TrackType::Message);
  codec.array(sequence.tracks, 32, [](Codec& c, Track& track) { transfer_track(c, track, 0); });
  codec.array(sequence.handlers, 8,
              [](Codec& c, SequenceHandler& handler) { c(handler.event, handler.function); });
  transfer_keyframes(codec, sequence.moments, TrackType::Moment);
}

void transfer_seqn(Codec& codec, GameData& game) {
  transfer_chunk_version(codec);
  codec.assets(game.sequences, transfer_sequence);
}

}  // namespace windlass::formats
