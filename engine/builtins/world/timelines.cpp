#include "engine/world/timelines.h"

#include <algorithm>

#include "engine/builtins/accessors.h"

namespace windlass::engine {
namespace {

template <float TimelinePlayback::*Field>
void add_playback_number(vm::BuiltinTable& table, std::string_view name) {
  table.add_variable({.name = name,
                      .per_instance = true,
                      .get = [](vm::Context& context, std::int32_t) -> vm::Value {
                        const TimelinePlayback& playback = self_instance(context).timeline;
                        const bool unset = context.host.behaviour.lazy_playback_fields &&
                                           playback == TimelinePlayback();
                        return unset ? -1 : playback.*Field;
                      },
                      .set =
                          [](vm::Context& context, std::int32_t, const vm::Value& value) {
                            self_instance(context).timeline.*Field = assigned<float>(value);
                          }});
}

}  // namespace

void declare_timelines(vm::BuiltinTable& table) {
  add_field<Instance>(
      table, "timeline_index", [](Instance & self) -> auto& { return self.timeline.timeline; });
  add_playback_number<&TimelinePlayback::position>(table, "timeline_position");
  add_playback_number<&TimelinePlayback::speed>(table, "timeline_speed");
  add_field<Instance>(
      table, "timeline_running", [](Instance & self) -> auto& { return self.timeline.running; });
  add_field<Instance>(
      table, "timeline_loop", [](Instance & self) -> auto& { return self.timeline.loops; });

  table.add("timeline_exists",
            [](const Timelines& all, TimelineId id) { return all.find(id) != nullptr; });
  table.add("timeline_get_name", [](const Timelines& all, TimelineId id) {
    return all.find(id) != nullptr ? all.at(id).name : "<undefined>";
  });
  table.add_alias("timeline_name", "timeline_get_name");
  table.add("timeline_size",
            [](const Timelines& all, TimelineId id) { return all.at(id).moments.size(); });
  table.add("timeline_max_moment",
            [](const Timelines& all, TimelineId id) { return all.at(id).last_step(); });
  table.add("timeline_add", [](Timelines& all) { return all.add(); });
  table.add("timeline_delete", [](Timelines& all, TimelineId id) { all.remove(id); });
  table.add("timeline_clear", [](Timelines& all, TimelineId id) { all.at(id).moments.clear(); });
  table.add("timeline_moment_clear", [](Timelines& all, TimelineId id, int step) {
    std::erase_if(all.at(id).moments, [&](const auto& moment) { return moment.step == step; });
  });
  table.add("timeline_moment_add_script", [](Timelines& all, TimelineId id, int step,
                                             const vm::Value& script) {
    auto& moments = all.at(id).moments;
    std::erase_if(moments, [&](const auto& each) { return each.step == step && !each.code; });
    const auto later = std::partition_point(moments.begin(), moments.end(),
                                            [&](const auto& each) { return each.step <= step; });
    moments.insert(later, {step, CodeId(), script});
  });
}

}  // namespace windlass::engine
