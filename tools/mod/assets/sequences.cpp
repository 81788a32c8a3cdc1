#include "tools/mod/assets/sequences.h"

#include <algorithm>

#include "tools/mod/assets/asset_handler.h"

namespace windlass::tools {
namespace {

using formats::Keyframe;
using formats::TrackType;

template <typename Table>
void key_asset_field(Fields& fields, std::string_view key, std::int32_t& asset,
                     const Table& table) {
  formats::NameIndex index;
  Id<Table> id(asset);
  fields.reference(key, id, table, index);
  asset = id.value;
}

void key_curve_fields(const formats::GameData& game, Fields& fields, formats::KeyChannel& key) {
  key_asset_field(fields, "curve", key.asset, game.curves);
  formats::AnimationCurve curve = key.own_curve.value_or(formats::AnimationCurve());
  curve_channel_fields(fields, "own_curve", curve);
  if (!curve.channels.empty()) {
    key.own_curve = std::move(curve);
  }
}

void key_channel_fields(const formats::GameData& game, Fields& fields, formats::KeyChannel& key,
                        TrackType type) {
  fields("channel", key.channel);
  switch (type) {
    case TrackType::Graphic: key_asset_field(fields, "sprite", key.asset, game.sprites); break;
    case TrackType::Instance: key_asset_field(fields, "object", key.asset, game.objects); break;
    case TrackType::Sequence: key_asset_field(fields, "sequence", key.asset, game.sequences); break;
    case TrackType::Particle:
      key_asset_field(fields, "particles", key.asset, game.particle_assets);
      break;
    case TrackType::Audio:
      key_asset_field(fields, "sound", key.asset, game.sounds);
      fields.choice("playback", key.number, {"once", "loop"});
      break;
    case TrackType::Real:
    case TrackType::AudioEffect:
      fields("value", key.value);
      key_curve_fields(game, fields, key);
      break;
    case TrackType::Colour:
      fields.colour("colour", key.colour);
      key_curve_fields(game, fields, key);
      break;
    case TrackType::Text:
      key_asset_field(fields, "font", key.asset, game.fonts);
      fields("wrap", key.wrap);
      fields("alignment", key.alignment);
      fields("wrap_mode", key.wrap_mode);
      fields("origin", key.origin);
      [[fallthrough]];
    case TrackType::String:
      key.texts.resize(1);
      fields("text", key.texts[0]);
      break;
    default: fields("value", key.number); break;
  }
}

void track_modifier_field(Fields& fields, std::string_view key, formats::Track& track,
                          std::int32_t modifier) {
  bool is_on = std::ranges::count(track.modifiers, modifier) > 0;
  if ((fields.reading() || is_on) && fields(key, is_on) && is_on) {
    track.modifiers.push_back(modifier);
  }
}

void track_list_field(const formats::GameData& game, Fields& fields,
                      std::vector<formats::Track>& tracks, int depth);

void track_fields(const formats::GameData& game, Fields& fields, formats::Track& track, int depth) {
  fields.choice(
      "type", track.type,
      {"none",     "sprite",    "sound",  "number",  "colour",    "boolean",     "string",
       "sequence", "clip_mask", "mask",   "subject", "group",     "empty",       "sprite_frames",
       "instance", "message",   "moment", "text",    "particles", "audio_effect"});
  if (formats::track_type_of_model(formats::track_model_name(track.type)) != track.type) {
    fields.refuse("type", "a sequence cannot hold such a track");
  }
  fields("name", track.name);
  const bool is_parameter = track.type == TrackType::Real || track.type == TrackType::Colour ||
                            track.type == TrackType::AudioEffect;
  const auto usual =
      is_parameter ? formats::track_parameter_named(track.name) : formats::TrackParameter::None;
  auto parameter = static_cast<std::int32_t>(fields.reading() ? usual : track.parameter);
  if (fields.reading() || track.parameter != usual) {
    fields("parameter", parameter);
    track.parameter = formats::TrackParameter(parameter);
  }
  if (is_parameter) {
    fields("creation", track.is_creation_track);
    fields.choice("interpolation", track.interpolation, {"none", "linear"});
  } else {
    fields("traits", track.traits);
  }
  track_modifier_field(fields, "hidden", track, formats::Track::invisible);
  track_modifier_field(fields, "disabled", track, formats::Track::disabled);
  fields.list("keyframes", track.keyframes, [&](Fields& outer, Keyframe& keyframe) {
    outer("frame", keyframe.frame);
    outer("length", keyframe.length);
    outer("stretch", keyframe.stretch);
    outer("disabled", keyframe.disabled);
    outer.list("channels", keyframe.channels, [&](Fields& inner, formats::KeyChannel& key) {
      key_channel_fields(game, inner, key, track.type);
    });
  });
  std::ranges::stable_sort(track.keyframes, {}, &Keyframe::frame);
  if (fields.reading() || !track.tracks.empty()) {
    track_list_field(game, fields, track.tracks, depth + 1);
  }
}

void track_list_field(const formats::GameData& game, Fields& fields,
                      std::vector<formats::Track>& tracks, int depth) {
  constexpr int deepest_track = 65;
  if (depth > deepest_track) {
    fields.refuse("tracks", "they are nested too deeply");
  }
  fields.list(
      "tracks", tracks,
      [&](Fields& inner, formats::Track& track) { track_fields(game, inner, track, depth); },
      false);
}

/// Messages or moments, as a row for each text.
bool timed_texts_field(Fields& fields, std::string_view key, std::string_view text_key,
                       std::vector<Keyframe>& keyframes) {
  std::vector<std::pair<float, std::string>> rows;
  for (const Keyframe& keyframe : keyframes) {
    for (const formats::KeyChannel& channel : keyframe.channels) {
      for (const std::string& text : channel.texts) {
        rows.emplace_back(keyframe.frame, text);
      }
    }
  }
  const auto row_fields = [&](Fields& inner, std::pair<float, std::string>& row) {
    inner("frame", row.first);
    inner(text_key, row.second);
  };
  if (!fields.list(key, rows, row_fields, false)) {
    return false;
  }
  std::ranges::stable_sort(rows, {}, &std::pair<float, std::string>::first);
  keyframes.clear();
  for (auto& [frame, text] : rows) {
    if (keyframes.empty() || keyframes.back().frame != frame) {
      keyframes.push_back({.frame = frame, .channels = {formats::KeyChannel()}});
    }
    keyframes.back().channels[0].texts.push_back(std::move(text));
  }
  return true;
}

void sequence_fields(EditContext& context, std::size_t index, Fields& fields) {
  formats::Sequence& sequence = context.game.sequences[index];
  fields("length", sequence.length);
  fields.choice("playback", sequence.playback, {"once", "loop", "ping_pong"});
  fields("speed", sequence.speed);
  fields.choice("speed_unit", sequence.speed_unit, {"per_second", "per_step"});
  fields("origin_x", sequence.origin_x);
  fields("origin_y", sequence.origin_y);
  fields("volume", sequence.volume);
  fields("width", sequence.width);
  fields("height", sequence.height);
  track_list_field(context.game, fields, sequence.tracks, 0);
  timed_texts_field(fields, "messages", "message", sequence.messages);
  timed_texts_field(fields, "moments", "function", sequence.moments);
  const auto handler_fields = [](Fields& inner, formats::SequenceHandler& handler) {
    inner.choice(
        "event", handler.event,
        {"create", "destroy", "clean_up", "step", "begin_step", "end_step", "system", "broadcast"});
    inner("function", handler.function);
  };
  fields.list("events", sequence.handlers, handler_fields, false);
}

}  // namespace

void sprite_timing_fields(Fields& fields, formats::Sprite& sprite) {
  formats::Sequence timing = sprite.timing ? *sprite.timing : formats::sprite_timing(sprite);
  std::vector<std::int64_t> lengths;
  if (!timing.tracks.empty()) {
    for (const Keyframe& keyframe : timing.tracks[0].keyframes) {
      lengths.push_back(static_cast<std::int64_t>(std::clamp(keyframe.length, 0.0F, 1e6F)));
    }
  }
  if (std::ranges::count(lengths, 1) == std::ssize(lengths)) {
    lengths.clear();
  }
  bool is_given = timed_texts_field(fields, "messages", "message", timing.messages);
  if (fields.numbers("frame_lengths", lengths)) {
    std::vector<float> exact(lengths.begin(), lengths.end());
    timing = formats::sprite_timing(sprite, exact, std::move(timing.messages));
    is_given = true;
  }
  if (is_given) {
    sprite.timing = std::move(timing);
    sprite.record_version = std::max(sprite.record_version, 2U);
  }
}

AssetHandler sequence_handler() {
  return {kind_folder(formats::AssetKind::Sequence), names_of<formats::AssetKind::Sequence>,
          [](formats::GameData& game, const std::string& name) {
            game.sequences.push_back({.name = name, .speed = 60, .length = 60});
          },
          sequence_fields};
}

}  // namespace windlass::tools
