// From a sequence's structs back to a sequence.
#include <algorithm>
#include <cmath>

#include "engine/assets/curve_structs.h"
#include "engine/sequences/library.h"
#include "engine/sequences/records.h"
#include "vm/core/host.h"

namespace windlass::engine {
namespace {

/// What is not as it should be reads as nothing, since the runner would not have accepted it.
class RecordReader {
 public:
  RecordReader(vm::Host& host, std::vector<vm::Value>& moments) : host_(host), moments_(moments) {}

  formats::Sequence sequence(const vm::Value& record) {
    return {.name = text(property(host_, record, "name")),
            .playback = static_cast<std::uint32_t>(whole(record, "loopmode")),
            .speed = number(record, "playbackSpeed"),
            .speed_unit = static_cast<std::uint32_t>(whole(record, "playbackSpeedType")),
            .length = number(record, "length"),
            .origin_x = whole(record, "xorigin"),
            .origin_y = whole(record, "yorigin"),
            .volume = number(record, "volume"),
            .messages = keyframes(record, "messageEventKeyframes", formats::TrackType::Message),
            .tracks = tracks(record, 0),
            .moments = keyframes(record, "momentKeyframes", formats::TrackType::Moment)};
  }

 private:
  static std::string text(const vm::Value& value) {
    return value.is_string() ? value.as_string() : "";
  }
  float number(const vm::Value& record, std::string_view name, float otherwise = 0) {
    const vm::Value value = property(host_, record, name);
    return value.is_number() ? static_cast<float>(value.to_real()) : otherwise;
  }
  std::int32_t whole(const vm::Value& record, std::string_view name) {
    const vm::Value value = property(host_, record, name);
    return value.is_number() ? value.to_int32() : -1;
  }
  std::vector<vm::Value> items(const vm::Value& record, std::string_view name) {
    // Structs can be shared, so a few of them can spell out a huge sequence.
    constexpr std::size_t most_items = 1 << 20;
    const vm::Value list = property(host_, record, name);
    items_read_ += list.is_array() ? list.as_array().items.size() : 0;
    if (items_read_ > most_items) {
      vm::raise("a sequence has more than {} tracks and keyframes", most_items);
    }
    return list.is_array() ? list.as_array().items : std::vector<vm::Value>();
  }

  formats::KeyChannel key(const vm::Value& record, formats::TrackType type) {
    using formats::TrackType;
    formats::KeyChannel key{.channel = std::max(whole(record, "channel"), 0),
                            .value = number(record, "value")};
    switch (type) {
      case TrackType::Graphic: key.asset = whole(record, "spriteIndex"); break;
      case TrackType::Instance: key.asset = whole(record, "objectIndex"); break;
      case TrackType::Particle: key.asset = whole(record, "particleSystemIndex"); break;
      case TrackType::Sequence:
        key.asset = host_.topic<SequenceLibrary>().id_of(property(host_, record, "sequence")).value;
        break;
      case TrackType::Audio:
        key.asset = whole(record, "soundIndex");
        key.number = whole(record, "playbackMode");
        break;
      case TrackType::Colour:
        key.colour = packed_colour(property(host_, record, "colour"));
        [[fallthrough]];
      case TrackType::Real:
        key.own_curve = curve_from_struct(host_, property(host_, record, "curve"));
        break;
      case TrackType::Message:
        for (const vm::Value& message : items(record, "events")) {
          key.texts.push_back(text(message));
        }
        break;
      case TrackType::Moment:
        key.number = static_cast<std::int32_t>(moments_.size());
        moments_.push_back(property(host_, record, "event"));
        break;
      case TrackType::Text:
        key.texts = {text(property(host_, record, "text"))};
        key.asset = whole(record, "fontIndex");
        key.wrap = number(record, "wrap") != 0;
        key.alignment = (whole(record, "alignmentH") & 0xFF) | (whole(record, "alignmentV") & 0xFF)
                                                                   << 8;
        key.wrap_mode = whole(record, "wrapMode");
        key.origin = whole(record, "origin");
        break;
      default: break;
    }
    return key;
  }

  std::vector<formats::Keyframe> keyframes(const vm::Value& owner, std::string_view name,
                                           formats::TrackType type) {
    std::vector<formats::Keyframe> found;
    for (const vm::Value& record : items(owner, name)) {
      const float frame = number(record, "frame");
      formats::Keyframe& keyframe = found.emplace_back(formats::Keyframe{
          std::isnan(frame) ? 0 : frame, number(record, "length"), number(record, "stretch") != 0});
      for (const vm::Value& channel : items(record, "channels")) {
        keyframe.channels.push_back(key(channel, type));
      }
    }
    std::ranges::stable_sort(found, {}, &formats::Keyframe::frame);
    return found;
  }

  std::vector<formats::Track> tracks(const vm::Value& owner, int depth) {
    constexpr int deepest_track = 64;
    if (depth > deepest_track) {
      vm::raise("the tracks of a sequence are nested too deeply, or within themselves");
    }
    std::vector<formats::Track> found;
    for (const vm::Value& record : items(owner, "tracks")) {
      formats::Track track{.type = formats::TrackType(whole(record, "type")),
                           .parameter = formats::TrackParameter(whole(record, "@parameter")),
                           .traits = whole(record, "traits"),
                           .is_creation_track = number(record, "@creation") != 0,
                           .tracks = tracks(record, depth + 1),
                           .interpolation = whole(record, "interpolation")};
      track.keyframes = keyframes(record, "keyframes", track.type);
      if (number(record, "visible") == 0) {
        track.modifiers.push_back(formats::Track::invisible);
      }
      if (number(record, "enabled") == 0) {
        track.modifiers.push_back(formats::Track::disabled);
      }
      found.push_back(std::move(track));
    }
    std::ranges::reverse(found);
    return found;
  }

  vm::Host& host_;
  std::vector<vm::Value>& moments_;
  std::size_t items_read_ = 0;
};

}  // namespace

std::uint32_t packed_colour(const vm::Value& colour) {
  if (!colour.is_array()) {
    return colour.is_number() ? static_cast<std::uint32_t>(colour.to_int64()) : 0xFFFFFFFF;
  }
  std::uint32_t packed = 0;
  const std::vector<vm::Value>& parts = colour.as_array().items;
  for (std::size_t i = 0; i < std::min<std::size_t>(parts.size(), 4); ++i) {
    const float level = static_cast<float>(parts[i].to_real()) * 255;
    packed |= (static_cast<std::uint32_t>(vm::truncate_to_int32(level)) & 0xFF) << (i + 3) % 4 * 8;
  }
  return packed;
}

formats::Sequence read_sequence(vm::Host& host, const vm::Value& record,
                                std::vector<vm::Value>& moments) {
  return RecordReader(host, moments).sequence(record);
}

}  // namespace windlass::engine
