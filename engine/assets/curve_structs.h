#pragma once

#include <map>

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

}  // namespace windlass::engine
