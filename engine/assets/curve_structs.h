#pragma once

#include <map>
#include <optional>

#include "formats/datawin/curve.h"
#include "vm/core/archive.h"
#include "vm/core/context.h"

namespace windlass::engine {

/// The structs that stand for the game's own curves, made on first use.
class CurveStructs : public vm::Topic {
 public:
  void transfer(vm::Archive& archive) override { archive(by_asset); }
  void data_changed(const formats::GameData& before, const formats::GameData& now) override;

  std::map<std::int32_t, vm::Value> by_asset;
};

vm::Value curve_struct(vm::Host& host, const formats::CurvePoint& point);
vm::Value curve_struct(vm::Host& host, const formats::CurveChannel& channel);
vm::Value curve_struct(vm::Host& host, const formats::AnimationCurve& curve);
/// From an asset or from the struct itself. -1 if it is neither.
vm::Value find_curve(vm::Host& host, const vm::Value& curve);

/// Raises an error for what is no channel.
formats::CurveChannel channel_from_struct(vm::Host& host, const vm::Value& source);
std::optional<formats::AnimationCurve> curve_from_struct(vm::Host& host, const vm::Value& source);

}  // namespace windlass::engine
