#include "engine/audio/bus_mixer.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace windlass::engine {

void BusMixer::Bus::follow(const BusSettings& settings) {
  std::vector<Stage> before = std::exchange(stages, {});
  const auto add = [&](const AudioEffectSettings& effect) {
    const auto same = std::find_if(before.begin(), before.end(), [&](const Stage& stage) {
      return stage.processor && stage.settings.identity == effect.identity &&
             stage.settings.type == effect.type;
    });
    stages.push_back({effect, same != before.end()
                                  ? std::move(same->processor)
                                  : std::shared_ptr(make_audio_effect(effect.type))});
  };
  std::for_each(settings.effects.begin(), settings.effects.end(), add);
  add({.type = AudioEffectType::Gain, .values = {settings.gain}});
}

void BusMixer::Bus::process() {
  for (Stage& stage : stages) {
    stage.processor->process(stage.settings, frames);
    if (!frames.empty() && !std::isfinite(frames.back().left + frames.back().right)) {
      // An enormous gain has overflowed, and would stay in the effect's memory for good.
      stage.processor = make_audio_effect(stage.settings.type);
    }
  }
}

void BusMixer::follow(std::span<const BusSettings> buses) {
  std::map<std::uint64_t, Bus> before = std::exchange(buses_, {});
  for (const BusSettings& settings : buses) {
    Bus& bus = buses_[settings.identity] = std::move(before[settings.identity]);
    bus.follow(settings);
  }
}

void BusMixer::begin(std::size_t frames) {
  buses_.try_emplace(0);
  for (auto& [identity, bus] : buses_) {
    bus.frames.assign(frames, {});
  }
}

std::span<formats::StereoFrame> BusMixer::input(std::uint64_t bus) {
  return buses_[buses_.contains(bus) ? bus : 0].frames;
}

std::span<const formats::StereoFrame> BusMixer::finish() {
  Bus& main = buses_[0];
  for (auto& [identity, bus] : buses_) {
    if (identity != 0) {
      bus.process();
      for (std::size_t i = 0; i < bus.frames.size(); ++i) {
        main.frames[i].left += bus.frames[i].left;
        main.frames[i].right += bus.frames[i].right;
      }
    }
  }
  main.process();
  return main.frames;
}

}  // namespace windlass::engine
