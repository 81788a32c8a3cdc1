#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/effects/effect_kind.h"
#include "engine/layers/layers.h"
#include "vm/core/context.h"
#include "vm/core/value.h"

namespace windlass::formats {
struct LayerEffect;
}

namespace windlass::engine {

class Game;
class GpuProgram;

/// A filter or an effect, as `fx_create` makes one.
struct LayerEffect {
  /// What scripts and layers hold: a struct with nothing in it.
  vm::Value handle;
  std::string kind;
  /// A struct with a variable for each parameter. Of an effect, it is what its constructor made.
  vm::Value state;
  /// Whether it leaves the layers beneath its own alone.
  bool single_layer = false;
  /// How long it has been on a visible layer.
  double seconds = 0;
  std::int64_t last_step = -1;

  void transfer(auto& archive) { archive(handle, kind, state, single_layer, seconds, last_step); }
};

/// The filters and effects that exist. One lasts for as long as a script or a layer holds it.
class LayerEffects : public vm::Topic {
 public:
  explicit LayerEffects(vm::Host& host);
  ~LayerEffects() override;

  /// The handle, or -1 if the game does not list that kind.
  vm::Value create(const std::string& name);
  /// Null for any value that is not the handle of one. It stays until the next `advance`.
  LayerEffect* find(const vm::Value& handle) const;
  const EffectKind& kind_of(const LayerEffect& effect) { return kind_named(effect.kind); }
  /// Null if the layer has none. The one that the room's definition gives is made on first use.
  LayerEffect* on(Layer& layer, RoomId room);

  void set_single_layer(LayerEffect& effect, bool single);
  /// Calls a method of an effect's, such as `layer_begin`, if it has it.
  void notify(const LayerEffect& effect, std::string_view method);
  /// The same for those on all of the running room's layers.
  void notify_room(std::string_view method);
  /// Once a frame: steps those on visible layers, and ends those that nothing holds.
  void advance();
  bool empty() const { return effects_.empty(); }

  /// The compiled shader of a filter. Null, after one warning, if it has none.
  GpuProgram* program(const EffectKind& kind);

  void transfer(vm::Archive& archive) override;
  void data_changed(const formats::GameData& before, const formats::GameData& now) override;

 private:
  const EffectKind& kind_named(const std::string& name);
  EffectKind resolve_kind(const std::string& name);
  std::string description_of(const std::string& name);
  LayerEffect& add(const std::string& name);
  void apply_definition(LayerEffect& effect, const formats::LayerEffect& definition);
  vm::Value sprite_named(std::string_view name) const;
  std::vector<LayerId> room_layers() const;

  Game& game_;
  std::vector<std::unique_ptr<LayerEffect>> effects_;

  // These are derived from the game's data.
  std::map<std::string, EffectKind> kinds_;
  std::map<std::string, std::unique_ptr<GpuProgram>> own_programs_;
};

}  // namespace windlass::engine
