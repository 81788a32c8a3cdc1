#pragma once

#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "engine/audio/effect.h"
#include "vm/core/context.h"
#include "vm/core/object.h"

namespace windlass::engine {

/// Audio buses and their effects. Scripts hold both as ordinary structs and change them at will,
/// so they are read anew in each frame.
class AudioBuses {
 public:
  explicit AudioBuses(vm::Host& host) : host_(host) {}

  vm::Value make_bus();
  /// `given` is a struct of some of the parameters, or anything else for the usual ones.
  vm::Value make_effect(AudioEffectType type, const vm::Value& given);
  const vm::Value& main_bus();

  const vm::Value& bus_of(std::int32_t emitter);
  /// Undefined stands for the main bus.
  void connect(std::int32_t emitter, const vm::Value& bus);

  /// The main bus and those that have an emitter. Parameters that are out of range are corrected
  /// in their structs.
  std::vector<BusSettings> settings();
  /// As `settings` last named the emitter's bus.
  std::uint64_t identity_for(std::int32_t emitter) const;

  void clear();
  void transfer(vm::Archive& archive);

 private:
  /// Holding the struct keeps another from getting its address.
  using Identities = std::map<const vm::Object*, std::pair<vm::Value, std::uint64_t>>;

  std::uint64_t identify(const vm::Value& value);
  BusSettings read_bus(const vm::Value& bus);
  void read_effect(const vm::Value& effect, bool is_band, std::vector<AudioEffectSettings>& chain);
  vm::Value& member(const vm::Value& holder, std::string_view name);

  vm::Host& host_;
  /// Undefined until a script asks for it.
  vm::Value main_;
  std::map<std::int32_t, vm::Value> connections_;
  Identities known_;
  Identities known_before_;
  std::uint64_t last_identity_ = 0;
};

}  // namespace windlass::engine
