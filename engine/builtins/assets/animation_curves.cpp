// Scripts see a curve as plain structs, which they may change, so a channel is read anew each time.
#include <map>

#include "engine/assets/curve_structs.h"
#include "engine/assets/curves.h"
#include "formats/datawin/game_data.h"
#include "vm/core/archive.h"
#include "vm/core/builtins.h"
#include "vm/core/struct_of.h"

namespace windlass::engine {
namespace {

constexpr std::array<std::pair<std::string_view, float formats::CurvePoint::*>, 6> point_fields{{
    {"posx", &formats::CurvePoint::x},
    {"value", &formats::CurvePoint::value},
    {"in_x", &formats::CurvePoint::in_x},
    {"in_y", &formats::CurvePoint::in_y},
    {"out_x", &formats::CurvePoint::out_x},
    {"out_y", &formats::CurvePoint::out_y},
}};

/// Undefined unless this is a struct with such a field.
vm::Value curve_field(vm::Host& host, const vm::Value& owner, std::string_view name) {
  const vm::Value* found =
      owner.is_object() ? owner.as_object().variables.find(host.symbols.intern(name)) : nullptr;
  return found != nullptr ? *found : vm::Value();
}

vm::Value to_struct(vm::Host& host, const formats::CurvePoint& point) {
  vm::Value made = vm::struct_of(host, {{"posx", 0}, {"value", 0}});
  for (const auto& [name, member] : point_fields) {
    if (point.*member != 0) {
      made.as_object().variables[host.symbols.intern(name)] = point.*member;
    }
  }
  return made;
}

vm::Value to_struct(vm::Host& host, const formats::CurveChannel& channel) {
  std::vector<vm::Value> points;
  points.reserve(channel.points.size());
  for (const formats::CurvePoint& point : channel.points) {
    points.push_back(to_struct(host, point));
  }
  return vm::struct_of(host, {{"name", channel.name},
                              {"type", static_cast<int>(channel.type)},
                              {"iterations", channel.iterations},
                              {"points", vm::Value::array(std::move(points))}});
}

vm::Value to_struct(vm::Host& host, const formats::AnimationCurve& curve) {
  std::vector<vm::Value> channels;
  channels.reserve(curve.channels.size());
  for (const formats::CurveChannel& channel : curve.channels) {
    channels.push_back(to_struct(host, channel));
  }
  return vm::struct_of(host,
                       {{"name", curve.name}, {"channels", vm::Value::array(std::move(channels))}});
}

formats::CurveChannel channel_from_struct(vm::Host& host, const vm::Value& source) {
  const vm::Value points = curve_field(host, source, "points");
  if (!points.is_array()) {
    vm::raise("{} is not a curve's channel", vm::describe_kind(source));
  }
  formats::CurveChannel channel;
  channel.type = formats::CurveChannel::Type(curve_field(host, source, "type").to_int32());
  channel.iterations = curve_field(host, source, "iterations").to_int32();
  for (const vm::Value& item : points.as_array().items) {
    formats::CurvePoint& point = channel.points.emplace_back();
    for (const auto& [name, member] : point_fields) {
      const vm::Value number = curve_field(host, item, name);
      point.*member = number.is_number() ? static_cast<float>(number.to_real()) : 0;
    }
  }
  return channel;
}

/// From an asset or from the struct itself. -1 if it is neither.
vm::Value find_curve(vm::Host& host, const vm::Value& curve) {
  if (curve_field(host, curve, "channels").is_array()) {
    return curve;
  }
  const std::int32_t index = curve.is_number() ? curve.to_int32() : -1;
  if (index < 0 || index >= std::ssize(host.data().curves)) {
    return -1;
  }
  vm::Value& made = host.topic<CurveStructs>().by_asset[index];
  if (made.is_undefined()) {
    made = to_struct(host, host.data().curves[index]);
  }
  return made;
}

int curve_channel_index(vm::Host& host, const vm::Value& curve, const vm::Value& name_or_index) {
  const vm::Value channels = curve_field(host, find_curve(host, curve), "channels");
  if (!channels.is_array()) {
    vm::raise("there is no such animation curve");
  }
  const std::vector<vm::Value>& items = channels.as_array().items;
  for (int i = 0; i < std::ssize(items); ++i) {
    const vm::Value name = curve_field(host, items[i], "name");
    if (name_or_index.is_string()
            ? name.is_string() && name.as_string() == name_or_index.as_string()
            : name_or_index.to_int32() == i) {
      return i;
    }
  }
  if (!name_or_index.is_string()) {
    vm::raise("the animation curve has no such channel");
  }
  return -1;
}

}  // namespace

void declare_animation_curves(vm::BuiltinTable& table) {
  table.add("animcurve_get", [](vm::Host& host, const vm::Value& curve) {
    vm::Value found = find_curve(host, curve);
    if (!found.is_object()) {
      vm::raise("there is no such animation curve");
    }
    return found;
  });
  table.add("animcurve_exists", [](vm::Host& host, const vm::Value& curve) {
    return find_curve(host, curve).is_object();
  });
  table.add("animcurve_get_channel_index", curve_channel_index);
  table.add(
      "animcurve_get_channel",
      [](vm::Host& host, const vm::Value& curve, const vm::Value& which) -> vm::Value {
        const int index = curve_channel_index(host, curve, which);
        return index < 0
                   ? vm::Value(-1)
                   : curve_field(host, find_curve(host, curve), "channels").as_array().items[index];
      });
  table.add("animcurve_channel_evaluate", [](vm::Host& host, const vm::Value& channel, double x) {
    return evaluate_channel(channel_from_struct(host, channel), x);
  });
  table.add("animcurve_create",
            [](vm::Host& host) { return to_struct(host, formats::AnimationCurve()); });
  table.add("animcurve_channel_new",
            [](vm::Host& host) { return to_struct(host, formats::CurveChannel()); });
  table.add("animcurve_point_new",
            [](vm::Host& host) { return to_struct(host, formats::CurvePoint()); });
  table.add("animcurve_destroy", [](vm::Host& host, const vm::Value& curve) {
    if (curve.is_object()) {
      curve.as_object().variables.erase(host.symbols.intern("channels"));
    }
  });
}

}  // namespace windlass::engine
