#include "engine/debug/profiler.h"

#include <algorithm>
#include <utility>

#include "vm/core/script_backend.h"

namespace windlass::engine {

void ScriptProfiler::begin_frame() {
  host_.profiler = recording ? this : nullptr;
  frame_began_ = Clock::now();
}

void ScriptProfiler::end_frame(bool counts) {
  if (counts) {
    if (history_.size() == history_length) {
      history_.erase(history_.begin());
    }
    history_.push_back(
        std::chrono::duration<float, std::milli>(Clock::now() - frame_began_).count());
  }
  if (std::exchange(host_.profiler, nullptr) == nullptr) {
    return;
  }
  frames_ += counts ? 1 : 0;
  for (Tally& tally : tallies_) {
    const Row spent = std::exchange(tally.this_frame, {});
    if (counts) {
      tally.all.calls += spent.calls;
      tally.all.own_seconds += spent.own_seconds;
      tally.all.total_seconds += spent.total_seconds;
    }
  }
}

void ScriptProfiler::reset() {
  for (Tally& tally : tallies_) {
    tally.all = {};
  }
  frames_ = 0;
}

std::vector<ScriptProfiler::Row> ScriptProfiler::rows() const {
  std::vector<Row> rows;
  for (std::size_t i = 0; i < tallies_.size(); ++i) {
    if (tallies_[i].all.calls > 0) {
      rows.emplace_back(tallies_[i].all).entry = CodeId::at(i);
    }
  }
  return rows;
}

void ScriptProfiler::on_enter(const vm::Program& program) {
  if (program.entry) {
    tallies_.resize(std::max(tallies_.size(), program.entry.index() + 1));
    ++tallies_[program.entry.index()].open_calls;
    calls_.push_back({Clock::now()});
  }
}

void ScriptProfiler::on_leave(const vm::Program& program) {
  if (!program.entry || calls_.empty()) {
    return;
  }
  const double seconds = std::chrono::duration<double>(Clock::now() - calls_.back().began).count();
  Tally& tally = tallies_[program.entry.index()];
  ++tally.this_frame.calls;
  tally.this_frame.own_seconds += seconds - calls_.back().inner_seconds;
  tally.this_frame.total_seconds += --tally.open_calls == 0 ? seconds : 0;
  calls_.pop_back();
  if (!calls_.empty()) {
    calls_.back().inner_seconds += seconds;
  }
}

}  // namespace windlass::engine
