#include "engine/assets/curve_structs.h"

#include <array>

#include "formats/datawin/game_data.h"
#include "vm/core/host.h"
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

}  // namespace

vm::Value curve_struct(vm::Host& host, const formats::CurvePoint& point) {
  vm::Value made = vm::struct_of(host, {{"posx", 0}, {"value", 0}});
  for (const auto& [name, member] : point_fields) {
    if (point.*member != 0) {
      made.as_object().variables[host.symbols.intern(name)] = point.*member;
    }
  }
  return made;
}

vm::Value curve_struct(vm::Host& host, const formats::CurveChannel& channel) {
  std::vector<vm::Value> points;
  points.reserve(channel.points.size());
  for (const formats::CurvePoint& point : channel.points) {
    points.push_back(curve_struct(host, point));
  }
  return vm::struct_of(host, {{"name", channel.name},
                              {"type", static_cast<int>(channel.type)},
                              {"iterations", channel.iterations},
                              {"points", vm::Value::array(std::move(points))}});
}

vm::Value curve_struct(vm::Host& host, const formats::AnimationCurve& curve) {
  std::vector<vm::Value> channels;
  channels.reserve(curve.channels.size());
  for (const formats::CurveChannel& channel : curve.channels) {
    channels.push_back(curve_struct(host, channel));
  }
  return vm::struct_of(host,
                       {{"name", curve.name}, {"channels", vm::Value::array(std::move(channels))}});
}

formats::CurveChannel channel_from_struct(vm::Host& host, const vm::Value& source) {
  const vm::Value points = vm::field_of(host, source, "points");
  if (!points.is_array()) {
    vm::raise("{} is not a curve's channel", vm::describe_kind(source));
  }
  formats::CurveChannel channel;
  channel.type = formats::CurveChannel::Type(vm::field_of(host, source, "type").to_int32());
  channel.iterations = vm::field_of(host, source, "iterations").to_int32();
  for (const vm::Value& item : points.as_array().items) {
    formats::CurvePoint& point = channel.points.emplace_back();
    for (const auto& [name, member] : point_fields) {
      const vm::Value number = vm::field_of(host, item, name);
      point.*member = number.is_number() ? static_cast<float>(number.to_real()) : 0;
    }
  }
  return channel;
}

vm::Value find_curve(vm::Host& host, const vm::Value& curve) {
  if (vm::field_of(host, curve, "channels").is_array()) {
    return curve;
  }
  const std::int32_t index = curve.is_number() ? curve.to_int32() : -1;
  if (index < 0 || index >= std::ssize(host.data().curves)) {
    return -1;
  }
  vm::Value& made = host.topic<CurveStructs>().by_asset[index];
  if (made.is_undefined()) {
    made = curve_struct(host, host.data().curves[index]);
  }
  return made;
}

std::optional<formats::AnimationCurve> curve_from_struct(vm::Host& host, const vm::Value& source) {
  const vm::Value channels = vm::field_of(host, source, "channels");
  if (!channels.is_array()) {
    return std::nullopt;
  }
  formats::AnimationCurve curve;
  for (const vm::Value& channel : channels.as_array().items) {
    curve.channels.push_back(channel_from_struct(host, channel));
  }
  return curve;
}

}  // namespace windlass::engine
