#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "engine/skeletons/spine_json.h"
#include "formats/text/json_numbers.h"

namespace windlass::engine::spine {
namespace {

class AnimationReader {
 public:
  AnimationReader(const Json& file, const Skeleton& skeleton)
      : file_(file),
        skeleton_(skeleton),
        before_4_(file.at("skeleton").value("spine", "3") < "4") {}

  Animation read(const std::string& name, const Json& json) && {
    animation_.name = name;
    for (const auto& [bone, timelines] : member(json, "bones").items()) {
      for (const auto& [kind, keys] : timelines.items()) {
        read_bone(skeleton_.bones[index_named(skeleton_.bones, bone)], kind, keys);
      }
    }
    for (const auto& [slot, timelines] : member(json, "slots").items()) {
      for (const auto& [kind, keys] : timelines.items()) {
        read_slot(index_named(skeleton_.slots, slot), kind, keys);
      }
    }
    for (const Constraint& constraint : skeleton_.constraints) {
      const char* paths = json.contains("paths") ? "paths" : "path";
      const char* kind = constraint.path ? paths : constraint.reaches ? "ik" : "transform";
      const Json& timelines = member(member(json, kind), constraint.name.c_str());
      if (constraint.path) {
        read_path(constraint, timelines);
      } else {
        read_constraint(constraint, timelines);
      }
    }
    read_deforms(member(json, json.contains("deform") ? "deform" : "attachments"));
    for (const Json& key : member(json, json.contains("draworder") ? "draworder" : "drawOrder")) {
      animation_.orders[time_of(key)] = order_of(member(key, "offsets"));
    }
    for (const Json& key : member(json, "events")) {
      Json event = file_.at("events").at(key.at("name").get<std::string>());
      event.update(key);
      animation_.events.push_back({event.at("name"), time_of(key), event.value("int", 0.0F),
                                   event.value("float", 0.0F), event.value("string", "")});
    }
    return std::move(animation_);
  }

 private:
  using Way = Animation::Channel::Way;
  using ValueOf = std::function<float(const Json& key)>;

  float time_of(const Json& key) {
    const float time = key.value("time", 0.0F);
    animation_.duration = std::max(animation_.duration, time);
    return time;
  }

  /// From Spine 4 a key has four numbers for each of its values, as times and values. Before that
  /// it has four for all, as fractions of the way. `in_fractions` is for values of our own.
  Curve read_curve(const Json& keys, std::size_t place, const ValueOf& value_of,
                   bool in_fractions = false) {
    Curve curve;
    for (const Json& key : keys) {
      curve.keys.push_back({time_of(key), value_of(key), member(key, "curve") == "stepped"});
    }
    for (std::size_t i = 0; i + 1 < curve.keys.size(); ++i) {
      Curve::Key& from = curve.keys[i];
      const Curve::Key& to = curve.keys[i + 1];
      const Json& key = keys.at(i);
      Json numbers = member(key, "curve");
      if (numbers.is_number()) {
        numbers = {key["curve"], key.value("c2", 0.0F), key.value("c3", 1.0F),
                   key.value("c4", 1.0F)};
      }
      const std::size_t first = before_4_ ? 0 : place * 4;
      if (numbers.is_array() && numbers.size() >= first + 4) {
        const auto handle = [&](float time, float value) {
          return Point{before_4_ ? std::lerp(from.time, to.time, time) : time,
                       before_4_ || in_fractions ? std::lerp(from.value, to.value, value) : value};
        };
        from.handles = {handle(numbers[first], numbers[first + 1]),
                        handle(numbers[first + 2], numbers[first + 3])};
      }
    }
    return curve;
  }

  void add_channel(std::size_t number, Way way, const Json& keys, std::size_t place,
                   const ValueOf& value_of) {
    animation_.channels.push_back({number, way, read_curve(keys, place, value_of)});
  }

  void read_bone(const Bone& bone, const std::string& kind, const Json& keys) {
    if (kind == "rotate") {
      float last = 0;
      // Before Spine 4 a bone turns the shorter way.
      add_channel(bone.first + Bone::Angle, Way::AddToSetup, keys, 0, [&](const Json& key) {
        last = before_4_ ? last + std::remainder(key.value("angle", 0.0F) - last, 360.0F)
                         : key.value("value", 0.0F);
        return last;
      });
    }
    for (const auto& [name, x] : {std::pair{std::string("translate"), Bone::X},
                                  {"scale", Bone::ScaleX},
                                  {"shear", Bone::ShearX}}) {
      const Way way = x == Bone::ScaleX ? Way::ScaleSetup : Way::AddToSetup;
      for (const std::size_t axis : {0, 1}) {
        const std::string letter = axis == 0 ? "x" : "y";
        const bool both = kind == name;
        if (both || kind == name + letter) {
          add_channel(bone.first + x + axis, way, keys, both ? axis : 0, [&](const Json& key) {
            return key.value(both ? letter : "value", way == Way::ScaleSetup ? 1.0F : 0.0F);
          });
        }
      }
    }
  }

  void read_slot(std::size_t slot, const std::string& kind, const Json& keys) {
    const std::size_t first = skeleton_.slots[slot].first;
    if (kind == "attachment") {
      for (const Json& key : keys) {
        const Json& name = member(key, "name");
        animation_.attachments[slot][time_of(key)] =
            name.is_string() ? name.get<std::string>() : "";
      }
    } else if (kind == "alpha") {
      add_channel(first + Slot::Alpha, Way::Set, keys, 0,
                  [](const Json& key) { return key.value("value", 0.0F); });
    } else {
      for (std::size_t i = 0; i < (kind == "rgb" || kind == "rgb2" ? 3U : 4U); ++i) {
        add_channel(first + i, Way::Set, keys, i, [&](const Json& key) {
          return read_colour(member(key, key.contains("light") ? "light" : "color"))[i];
        });
      }
    }
  }

  void read_constraint(const Constraint& constraint, const Json& keys) {
    for (std::size_t i = 0; !keys.empty() && i < (constraint.reaches ? 2U : 5U); ++i) {
      add_channel(constraint.first + i, Way::Set, keys, i,
                  [&](const Json& key) { return read_mixes(key, constraint.reaches)[i]; });
      if (constraint.reaches && i == Constraint::Bend) {
        for (Curve::Key& key : animation_.channels.back().curve.keys) {
          key.stepped = true;
        }
      }
    }
  }

  void read_path(const Constraint& constraint, const Json& timelines) {
    for (const PathRule::Number number : {PathRule::Position, PathRule::Spacing}) {
      const char* name = number == PathRule::Position ? "position" : "spacing";
      add_channel(constraint.first + number, Way::Set, member(timelines, name), 0,
                  [&](const Json& key) { return key.value(before_4_ ? name : "value", 0.0F); });
    }
    for (std::size_t i = 0; i <= PathRule::MixY; ++i) {
      add_channel(constraint.first + i, Way::Set, member(timelines, "mix"), i,
                  [&](const Json& key) { return read_mixes(key, false)[i]; });
    }
  }

  void read_deforms(const Json& skins) {
    for (const Json& slots : skins) {
      for (const auto& [slot, attachments] : slots.items()) {
        for (const auto& [name, timelines] : attachments.items()) {
          read_deform({index_named(skeleton_.slots, slot), name},
                      timelines.is_array() ? timelines : member(timelines, "deform"));
        }
      }
    }
  }

  void read_deform(SlotKey attachment, const Json& keys) {
    Animation::Deform deform{std::move(attachment)};
    const auto add_shape = [&](const Json& key) {
      std::vector<float>& shape =
          deform.shapes.emplace_back(formats::whole_member<std::uint16_t>(key, "offset"));
      for (const Json& number : member(key, "vertices")) {
        shape.push_back(number);
      }
      return static_cast<float>(deform.shapes.size() - 1);
    };
    deform.curve = read_curve(keys, 0, add_shape, true);
    animation_.deforms.push_back(std::move(deform));
  }

  /// The slots that a key moves take their places, and the rest fill the gaps in their old order.
  std::vector<std::size_t> order_of(const Json& offsets) const {
    const std::size_t count = skeleton_.slots.size();
    std::vector<std::size_t> order(count, count);
    std::vector<std::size_t> rest = skeleton_.setup.order;
    for (const Json& move : offsets) {
      const std::size_t slot = index_named(skeleton_.slots, move.at("slot"));
      const std::size_t place =
          slot + static_cast<std::size_t>(formats::whole_number<int>(move.at("offset")));
      if (place >= count || order[place] != count || std::erase(rest, slot) == 0) {
        throw Error("an animation orders the slots in an impossible way");
      }
      order[place] = slot;
    }
    auto next = rest.begin();
    for (std::size_t& slot : order) {
      slot = slot == count ? *next++ : slot;
    }
    return order;
  }

  const Json& file_;
  const Skeleton& skeleton_;
  bool before_4_;
  Animation animation_;
};

}  // namespace

void read_animations(const Json& file, Skeleton& skeleton) {
  for (const auto& [name, json] : member(file, "animations").items()) {
    skeleton.animations.push_back(AnimationReader(file, skeleton).read(name, json));
  }
}

}  // namespace windlass::engine::spine
