// Audio buses and their effects.

#include "engine/audio/audio.h"
#include "engine/builtins/accessors.h"
#include "vm/core/builtins.h"

namespace windlass::engine {
namespace {

const vm::Value& given_bus(const vm::Value& bus, std::size_t position) {
  if (!bus.is_object()) {
    vm::reject_argument(bus, position, "an audio bus");
  }
  return bus;
}

std::vector<std::int32_t> emitters_on(Audio& audio, const vm::Value& bus) {
  const vm::Object* wanted = &given_bus(bus, 0).as_object();
  std::vector<std::int32_t> found;
  for (std::int32_t emitter = 0; emitter < audio.emitters.end(); ++emitter) {
    if (audio.emitters.find(emitter) != nullptr &&
        &audio.buses.bus_of(emitter).as_object() == wanted) {
      found.push_back(emitter);
    }
  }
  return found;
}

}  // namespace

void declare_sound_buses(vm::BuiltinTable& table) {
  using vm::Value;
  add_variable<Audio>(table, "audio_bus_main", [](Audio& audio) { return audio.buses.main_bus(); });
  table.add("audio_bus_create", [](Audio& audio) { return audio.buses.make_bus(); });
  table.add("audio_effect_create",
            [](Audio& audio, AudioEffectType type, const std::optional<Value>& parameters) {
              if (type < AudioEffectType::Bitcrusher || type > AudioEffectType::Compressor) {
                vm::raise("{} is not a type of audio effect", static_cast<int>(type));
              }
              return audio.buses.make_effect(type, parameters.value_or(Value()));
            });
  table.add("audio_emitter_bus", [](Audio& audio, int emitter, const Value& bus) {
    if (audio.emitters.find(emitter) != nullptr) {
      audio.buses.connect(emitter, given_bus(bus, 1));
    }
  });
  table.add("audio_emitter_get_bus", [](Audio& audio, int emitter) {
    return audio.emitters.find(emitter) != nullptr ? audio.buses.bus_of(emitter) : Value();
  });
  table.add("audio_bus_get_emitters", [](Audio& audio, const Value& bus) {
    const std::vector<std::int32_t> emitters = emitters_on(audio, bus);
    return Value::array({emitters.begin(), emitters.end()});
  });
  table.add("audio_bus_clear_emitters", [](Audio& audio, const Value& bus) {
    for (const std::int32_t emitter : emitters_on(audio, bus)) {
      audio.buses.connect(emitter, {});
    }
  });
}

}  // namespace windlass::engine
