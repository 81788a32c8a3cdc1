#include "engine/time/time_sources.h"

#include <algorithm>

#include "engine/game.h"
#include "vm/core/archive.h"

namespace windlass::engine {

void TimeSource::reset() {
  state = State::Initial;
  elapsed = 0;
  remaining = settings.repetitions;
  completed = 0;
}

TimeSources::TimeSources() {
  for (const std::int32_t root : {global_root, game_root, later_root}) {
    sources_[root].state = TimeSource::State::Active;
  }
}

TimeSource* TimeSources::find(std::int32_t id) {
  const auto found = sources_.find(id);
  return found != sources_.end() ? &found->second : nullptr;
}

std::int32_t TimeSources::add(std::int32_t parent, TimeSource::Settings settings) {
  if (!sources_.contains(parent)) {
    vm::raise("there is no time source {}", parent);
  }
  TimeSource& source = sources_[++last_id_] = {std::move(settings), parent};
  source.reset();
  return last_id_;
}

std::vector<std::int32_t> TimeSources::children(std::int32_t id) const {
  std::vector<std::int32_t> found;
  for (auto each = sources_.upper_bound(id); each != sources_.end(); ++each) {
    if (each->second.parent == id) {
      found.push_back(each->first);
    }
  }
  return found;
}

std::vector<std::int32_t> TimeSources::tree(std::int32_t id) const {
  std::vector<std::int32_t> found;
  for (auto each = sources_.find(id); each != sources_.end(); ++each) {
    if (found.empty() || std::binary_search(found.begin(), found.end(), each->second.parent)) {
      found.push_back(each->first);
    }
  }
  return found;
}

void TimeSources::destroy_tree(std::int32_t id) {
  for (const std::int32_t each : tree(id)) {
    if (each > later_root) {
      sources_.erase(each);
    }
  }
}

void TimeSources::advance(Game& game) {
  const double seconds = static_cast<double>(game.frame_microseconds()) / 1e6;
  // Frames last a whole number of microseconds, so sixty of them may fall just short of a second.
  constexpr double rounding = 1e-4;
  std::vector<std::int32_t> due;
  for (auto& [id, source] : sources_) {
    if (id <= later_root || source.state != TimeSource::State::Active) {
      continue;
    }
    const bool in_frames = source.settings.unit == TimeSource::Unit::Frames;
    source.elapsed += in_frames ? 1 : seconds;
    const bool nearest = source.settings.expiry == TimeSource::Expiry::Nearest;
    const double leeway = in_frames ? 0 : seconds * (nearest ? 0.5 : 0) + source.elapsed * rounding;
    if (source.elapsed + leeway >= source.settings.period) {
      due.push_back(id);
    }
  }
  // The global tree comes first, then the later calls, then the game's; each from the top down.
  const auto lineage = [&](std::int32_t id) {
    std::vector<std::int32_t> line;
    for (; id > later_root; id = sources_.at(id).parent) {
      line.insert(line.begin(), id);
    }
    line.insert(line.begin(), id == game_root ? later_root + 1 : id);
    return line;
  };
  std::ranges::sort(due, {}, lineage);
  for (const std::int32_t id : due) {
    expire(game, id);
  }
}

void TimeSources::expire(Game& game, std::int32_t id) {
  TimeSource* source = find(id);
  // An earlier callback may have stopped, restarted or destroyed it.
  if (source == nullptr || source->state != TimeSource::State::Active || source->elapsed == 0) {
    return;
  }
  ++source->completed;
  source->elapsed = std::min(source->elapsed - source->settings.period, source->settings.period);
  if (source->remaining >= 0 && --source->remaining <= 0) {
    source->remaining = 0;
    source->elapsed = 0;
    source->state = TimeSource::State::Stopped;
  }
  const TimeSource::Settings settings = source->settings;
  if (source->parent == later_root && source->state == TimeSource::State::Stopped) {
    sources_.erase(id);
  }
  game.call(settings.callback, game.global_context(), settings.arguments);
}

void TimeSources::transfer(vm::Archive& archive) {
  archive(sources_, last_id_);
  for (const auto& [id, source] : sources_) {
    if (id > later_root && (source.parent >= id || !sources_.contains(source.parent))) {
      archive.reject("a time source with no parent");
    }
  }
}

void advance_time_sources(Game& game) { game.topic<TimeSources>().advance(game); }

}  // namespace windlass::engine
