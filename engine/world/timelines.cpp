#include "engine/world/timelines.h"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "engine/game.h"
#include "engine/world/world.h"
#include "formats/datawin/game_data.h"
#include "vm/core/archive.h"

namespace windlass::engine {
namespace {

void advance_timeline(Game& game, Instance& instance, const Timeline& timeline) {
  TimelinePlayback& playback = instance.timeline;
  const float from = playback.position;
  const float to = from + playback.speed;
  const bool forwards = playback.speed > 0;
  const auto last = static_cast<float>(timeline.last_step());
  // Copied, since a moment may change the timeline.
  std::vector<Timeline::Moment> due;
  for (const Timeline::Moment& moment : timeline.moments) {
    const auto step = static_cast<float>(moment.step);
    if (forwards ? step >= from && step < to : step <= from && step > to) {
      due.insert(forwards ? due.end() : due.begin(), moment);
    }
  }
  const vm::Context context{game, &instance, &instance};
  for (const Timeline::Moment& moment : due) {
    if (moment.script.is_undefined()) {
      game.world().run_event_code(moment.code, context, {event::step, instance.object});
    } else {
      game.call(moment.script, context);
    }
  }
  // A moment may have moved the position itself.
  if (playback.position == from) {
    playback.position += playback.speed;
  }
  if (playback.loops && (forwards ? playback.position > last : playback.position < 0)) {
    playback.position = forwards ? 0 : last;
  }
}

}  // namespace

Timelines::Timelines(vm::Host& host)
    : AssetTopic(host, &formats::GameData::timelines, from_record) {}

Timeline Timelines::from_record(const formats::Timeline& record) {
  Timeline timeline{record.name};
  timeline.moments.reserve(record.moments.size());
  for (const formats::Timeline::Moment& moment : record.moments) {
    timeline.moments.push_back({moment.step, moment.code});
  }
  std::stable_sort(timeline.moments.begin(), timeline.moments.end(),
                   [](const auto& a, const auto& b) { return a.step < b.step; });
  return timeline;
}

const Timeline& Timelines::at(TimelineId id) const {
  const Timeline* timeline = find(id);
  if (timeline == nullptr) {
    vm::raise("there is no timeline {}", id.value);
  }
  return *timeline;
}

Timeline& Timelines::at(TimelineId id) {
  std::as_const(*this).at(id);
  return edit(id);
}

TimelineId Timelines::add() { return AssetTopic::add({fmt::format("__newtimeline{}", size())}); }

void Timelines::transfer(vm::Archive& archive) {
  if (archive.version() >= 2) {
    transfer_changes(archive);
    return;
  }
  std::vector<std::optional<Timeline>> all;
  archive(all);
  std::map<TimelineId, std::optional<Timeline>> copies;
  for (std::size_t i = 0; i < all.size(); ++i) {
    copies[TimelineId::at(i)] = std::move(all[i]);
  }
  load_copies(archive, std::move(copies), all.size());
}

void advance_timelines(Game& game) {
  const auto& timelines = game.topic<Timelines>();
  if (timelines.empty()) {
    return;
  }
  for (Instance* instance : std::vector(game.world().roster.in_room_order())) {
    const Timeline* timeline = timelines.find(instance->timeline.timeline);
    if (timeline != nullptr && instance->timeline.running && instance->active() &&
        !game.world().interrupted()) {
      advance_timeline(game, *instance, *timeline);
    }
  }
}

}  // namespace windlass::engine
