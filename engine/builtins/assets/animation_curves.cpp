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

int curve_channel_index(vm::Host& host, const vm::Value& curve, const vm::Value& name_or_index) {
  const vm::Value channels = vm::field_of(host, find_curve(host, curve), "channels");
  if (!channels.is_array()) {
    vm::raise("there is no such animation curve");
  }
  const std::vector<vm::Value>& items = channels.as_array().items;
  for (int i = 0; i < std::ssize(items); ++i) {
    const vm::Value name = vm::field_of(host, items[i], "name");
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
  table.add("animcurve_get_channel",
            [](vm::Host& host, const vm::Value& curve, const vm::Value& which) -> vm::Value {
              const int index = curve_channel_index(host, curve, which);
              return index < 0 ? vm::Value(-1)
                               : vm::field_of(host, find_curve(host, curve), "channels")
                                     .as_array()
                                     .items[index];
            });
  table.add("animcurve_channel_evaluate", [](vm::Host& host, const vm::Value& channel, double x) {
    return evaluate_channel(channel_from_struct(host, channel), x);
  });
  table.add("animcurve_create",
            [](vm::Host& host) { return curve_struct(host, formats::AnimationCurve()); });
  table.add("animcurve_channel_new",
            [](vm::Host& host) { return curve_struct(host, formats::CurveChannel()); });
  table.add("animcurve_point_new",
            [](vm::Host& host) { return curve_struct(host, formats::CurvePoint()); });
  table.add("animcurve_destroy", [](vm::Host& host, const vm::Value& curve) {
    if (curve.is_object()) {
      curve.as_object().variables.erase(host.symbols.intern("channels"));
    }
  });
}

}  // namespace windlass::engine
