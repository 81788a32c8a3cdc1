#include "engine/audio/buses.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/audio/fader.h"
#include "vm/core/archive.h"
#include "vm/core/host.h"

namespace windlass::engine {
namespace {

constexpr std::size_t effects_per_bus = 8;
/// Each may hold megabytes of echoes. Emitters on further buses play as on the main one.
constexpr std::size_t most_buses = 64;

struct EqualiserBand {
  std::string_view name;
  AudioEffectType type;
  double hertz;
};

constexpr std::array<EqualiserBand, 8> equaliser_bands{
    {{"locut", AudioEffectType::HighPass, 10},
     {"loshelf", AudioEffectType::LowShelf, 200},
     {"eq1", AudioEffectType::Peak, 500},
     {"eq2", AudioEffectType::Peak, 1000},
     {"eq3", AudioEffectType::Peak, 2000},
     {"eq4", AudioEffectType::Peak, 3000},
     {"hishelf", AudioEffectType::HighShelf, 5000},
     {"hicut", AudioEffectType::LowPass, 20000}}};

double within_limits(const vm::Value& value, const AudioEffectParameter& parameter) {
  const double number = kept_within(value.is_number() ? value.to_real() : parameter.initial,
                                    parameter.least, parameter.most);
  return parameter.is_whole ? std::floor(number) : number;
}

bool is_set(const vm::Value& flag) { return flag.is_number() && flag.to_bool(); }

}  // namespace

vm::Value& AudioBuses::member(const vm::Value& holder, std::string_view name) {
  return holder.as_object().variables[host_.symbols.intern(name)];
}

vm::Value AudioBuses::make_bus() {
  vm::Value bus(*host_.make_struct());
  member(bus, "bypass") = false;
  member(bus, "gain") = 1;
  member(bus, "effects") = vm::Value::array(std::vector<vm::Value>(effects_per_bus));
  return bus;
}

vm::Value AudioBuses::make_effect(AudioEffectType type, const vm::Value& given) {
  const auto chosen = [&](std::string_view name) {
    const vm::Value* found =
        given.is_object() ? given.as_object().find_inherited(host_.symbols.intern(name)) : nullptr;
    return found != nullptr ? *found : vm::Value();
  };
  vm::Value effect(*host_.make_struct());
  member(effect, "type") = static_cast<int>(type);
  member(effect, "bypass") = is_set(chosen("bypass"));
  for (const AudioEffectParameter& parameter : parameters_of(type)) {
    member(effect, parameter.name) = within_limits(chosen(parameter.name), parameter);
  }
  if (type != AudioEffectType::Equaliser) {
    return effect;
  }
  for (const EqualiserBand& band : equaliser_bands) {
    const vm::Value filter = make_effect(band.type, chosen(band.name));
    if (!chosen(band.name).is_object()) {
      // A band that is not mentioned leaves the sound as it is.
      const std::array flat{band.hertz, 1.0, 1.0};
      for (std::size_t i = 0; i < parameters_of(band.type).size(); ++i) {
        member(filter, parameters_of(band.type)[i].name) = flat[i];
      }
    }
    member(effect, band.name) = filter;
  }
  return effect;
}

const vm::Value& AudioBuses::main_bus() {
  if (!main_.is_object()) {
    main_ = make_bus();
  }
  return main_;
}

const vm::Value& AudioBuses::bus_of(std::int32_t emitter) {
  const auto found = connections_.find(emitter);
  return found != connections_.end() ? found->second : main_bus();
}

void AudioBuses::connect(std::int32_t emitter, const vm::Value& bus) {
  if (bus.is_object() && &bus.as_object() != &main_bus().as_object()) {
    connections_[emitter] = bus;
  } else {
    connections_.erase(emitter);
  }
}

std::uint64_t AudioBuses::identify(const vm::Value& value) {
  const auto before = known_before_.find(&value.as_object());
  const std::uint64_t identity =
      before != known_before_.end() ? before->second.second : ++last_identity_;
  return known_.try_emplace(&value.as_object(), value, identity).first->second.second;
}

std::uint64_t AudioBuses::identity_for(std::int32_t emitter) const {
  const auto bus = connections_.find(emitter);
  const auto known =
      bus != connections_.end() ? known_.find(&bus->second.as_object()) : known_.end();
  return known != known_.end() ? known->second.second : 0;
}

void AudioBuses::read_effect(const vm::Value& effect, bool is_band,
                             std::vector<AudioEffectSettings>& chain) {
  if (!effect.is_object() || !member(effect, "type").is_number() ||
      is_set(member(effect, "bypass"))) {
    return;
  }
  const auto type = static_cast<AudioEffectType>(member(effect, "type").to_int32());
  if (type == AudioEffectType::Equaliser) {
    for (std::size_t i = 0; i < equaliser_bands.size() && !is_band; ++i) {
      read_effect(vm::Value(member(effect, equaliser_bands[i].name)), true, chain);
    }
  } else if (type >= AudioEffectType::Bitcrusher && type <= AudioEffectType::Compressor) {
    AudioEffectSettings& settings = chain.emplace_back(AudioEffectSettings{identify(effect), type});
    double* next = settings.values.data();
    for (const AudioEffectParameter& parameter : parameters_of(type)) {
      vm::Value& value = member(effect, parameter.name);
      *next = within_limits(value, parameter);
      value = *next++;
    }
  }
}

BusSettings AudioBuses::read_bus(const vm::Value& bus) {
  BusSettings settings;
  const double gain = within_limits(member(bus, "gain"), {"gain", 1, 0, 3e38});
  member(bus, "gain") = gain;
  if (is_set(member(bus, "bypass"))) {
    return settings;
  }
  settings.gain = static_cast<float>(gain);
  if (const vm::Value effects = member(bus, "effects"); effects.is_array()) {
    for (std::size_t i = 0; i < std::min(effects.as_array().items.size(), effects_per_bus); ++i) {
      read_effect(effects.as_array().items[i], false, settings.effects);
    }
  }
  return settings;
}

std::vector<BusSettings> AudioBuses::settings() {
  known_before_ = std::exchange(known_, {});
  std::vector<BusSettings> buses;
  if (main_.is_object()) {
    buses.push_back(read_bus(main_));
  }
  for (const auto& [emitter, bus] : connections_) {
    if (!known_.contains(&bus.as_object()) && buses.size() < most_buses) {
      buses.push_back(read_bus(bus));
      buses.back().identity = identify(bus);
    }
  }
  known_before_.clear();
  return buses;
}

void AudioBuses::clear() {
  main_ = {};
  connections_.clear();
}

void AudioBuses::transfer(vm::Archive& archive) {
  archive(main_, connections_);
  if (archive.loading()) {
    known_.clear();
    std::erase_if(connections_, [](const auto& entry) { return !entry.second.is_object(); });
  }
}

}  // namespace windlass::engine
