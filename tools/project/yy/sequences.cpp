#include <algorithm>
#include <charconv>

#include "tools/project/yy/reader.h"

namespace windlass::tools::project {
namespace {

using formats::TrackType;

std::int32_t number_of_key(Node member) {
  std::int32_t number = 0;
  std::from_chars(member.key().data(), member.key().data() + member.key().size(), number);
  return number;
}

/// As the data file names a function of a script.
std::string function_entry(const std::string& name) { return "gml_Script_" + name; }

formats::KeyChannel read_key_channel(YyReader& reader, Node yy, TrackType type) {
  formats::KeyChannel key{.channel = number_of_key(yy)};
  const auto asset = [&](AssetKind kind) { return reader.index_of(yy["Id"], kind); };
  switch (type) {
    case TrackType::Graphic: key.asset = asset(AssetKind::Sprite); break;
    case TrackType::Instance: key.asset = asset(AssetKind::Object); break;
    case TrackType::Sequence: key.asset = asset(AssetKind::Sequence); break;
    case TrackType::Particle: key.asset = asset(AssetKind::ParticleSystem); break;
    case TrackType::Audio:
      key.asset = asset(AssetKind::Sound);
      key.number = yy["Mode"].integer();
      break;
    case TrackType::Text:
      key.asset = asset(AssetKind::Font);
      key.texts = {yy["Text"].text()};
      key.wrap = yy["Wrap"].flag();
      key.alignment = yy["Alignment"].integer();
      key.wrap_mode = yy["WrapMode"].integer();
      key.origin = yy["Origin"].integer();
      break;
    case TrackType::Message:
    case TrackType::Moment:
      for (const Node event : yy["Events"]) {
        key.texts.push_back(type == TrackType::Moment ? function_entry(event.text())
                                                      : event.text());
      }
      break;
    case TrackType::Real:
    case TrackType::Colour:
    case TrackType::AudioEffect: {
      // Unlike every other colour of a project, this one is 0xAARRGGBB.
      const auto colour = static_cast<std::uint32_t>(yy["Colour"].bits());
      key.colour = (colour & 0xFF00FF00) | (colour >> 16 & 0xFF) | (colour & 0xFF) << 16;
      key.value = yy["RealValue"].real();
      key.asset = reader.index_of(yy["AnimCurveId"], AssetKind::AnimationCurve);
      if (yy["EmbeddedAnimCurve"]) {
        key.own_curve = read_curve(yy["EmbeddedAnimCurve"]);
        key.own_curve->name.clear();
        key.asset = -1;
      }
      break;
    }
    default: break;
  }
  return key;
}

std::vector<formats::Keyframe> read_keyframes(YyReader& reader, Node store, TrackType type) {
  std::vector<formats::Keyframe> keyframes;
  for (const Node yy : store["Keyframes"]) {
    formats::Keyframe& keyframe = keyframes.emplace_back(formats::Keyframe{
        yy["Key"].real(), yy["Length"].real(1), yy["Stretch"].flag(), yy["Disabled"].flag()});
    for (const Node channel : yy["Channels"]) {
      keyframe.channels.push_back(read_key_channel(reader, channel, type));
    }
  }
  std::ranges::stable_sort(keyframes, {}, &formats::Keyframe::frame);
  return keyframes;
}

std::vector<formats::Track> read_tracks(YyReader& reader, Node list, int depth) {
  constexpr int deepest_track = 64;
  if (depth > deepest_track) {
    list.refuse("the tracks are nested too deeply");
  }
  std::vector<formats::Track> tracks;
  for (const Node yy : list) {
    const std::optional<TrackType> type = formats::track_type_of_model(yy.type());
    if (!type) {
      reader.warn(yy, "a track of the unknown type " + yy.type() + " is left out");
      continue;
    }
    formats::Track track{.type = *type,
                         .name = yy["name"].text(),
                         .parameter = formats::TrackParameter(yy["builtinName"].integer()),
                         .traits = yy["traits"].integer(),
                         .is_creation_track = yy["isCreationTrack"].flag(),
                         .tracks = read_tracks(reader, yy["tracks"], depth + 1),
                         .keyframes = read_keyframes(reader, yy["keyframes"], *type)};
    if (*type == TrackType::Real || *type == TrackType::Colour || *type == TrackType::AudioEffect) {
      track.interpolation = yy["interpolation"].integer();
    }
    for (const Node modifier : yy["modifiers"]) {
      if (modifier.type() == "InvisibleModifier" || modifier.type() == "DisableModifier") {
        track.modifiers.push_back(modifier.type() == "DisableModifier" ? formats::Track::disabled
                                                                       : formats::Track::invisible);
      }
    }
    tracks.push_back(std::move(track));
  }
  return tracks;
}

formats::Sequence read_sequence(YyReader& reader, const Resource& resource) {
  const Node yy = resource.root();
  formats::Sequence sequence{
      .name = resource.name,
      .playback = static_cast<std::uint32_t>(std::clamp(yy["playback"].integer(), 0, 2)),
      .speed = yy["playbackSpeed"].real(60),
      .speed_unit = yy["playbackSpeedType"].flag() ? 1U : 0U,
      .length = yy["length"].real(60),
      .origin_x = yy["xorigin"].integer(),
      .origin_y = yy["yorigin"].integer(),
      .volume = yy["volume"].real(1),
      .width = yy["seqWidth"].real(),
      .height = yy["seqHeight"].real(),
      .messages = read_keyframes(reader, yy["events"], TrackType::Message),
      .tracks = read_tracks(reader, yy["tracks"], 0),
      .moments = read_keyframes(reader, yy["moments"], TrackType::Moment)};
  for (const Node handler : yy["eventToFunction"]) {
    sequence.handlers.push_back(
        {formats::SequenceHandler::Event(number_of_key(handler)), function_entry(handler.text())});
  }
  return sequence;
}

}  // namespace

void read_sequences(YyReader& reader) {
  for (const Resource& resource : reader.assets[AssetKind::Sequence]) {
    reader.game.sequences.push_back(read_sequence(reader, resource));
  }
}

void read_sprite_timing(YyReader& reader, Node yy, std::size_t frame_count,
                        formats::Sprite& sprite) {
  std::vector<float> lengths;
  for (const Node track : yy["tracks"]) {
    for (const Node keyframe : track["keyframes"]["Keyframes"]) {
      lengths.push_back(keyframe["Length"].real(1));
    }
  }
  lengths.resize(frame_count, 1);
  formats::Sequence timing = formats::sprite_timing(
      sprite, lengths, read_keyframes(reader, yy["events"], TrackType::Message));
  // From 2022.9 GameMaker leaves out a timing that says nothing.
  const formats::Version& version = reader.game.version;
  const bool says_something =
      !timing.messages.empty() || timing.length != static_cast<float>(frame_count);
  if (version.is_modern_gml() && (says_something || !version.at_least(2022, 9))) {
    sprite.timing = std::move(timing);
  }
}

}  // namespace windlass::tools::project
