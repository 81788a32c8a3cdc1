#pragma once

#include <chrono>

#include "vm/core/host.h"

namespace windlass::engine {

/// The time that frames take and, while it is recording, that each code entry takes.
class ScriptProfiler : private vm::Profiler {
 public:
  static constexpr std::size_t history_length = 240;

  /// Over all recorded frames.
  struct Row {
    CodeId entry;
    std::int64_t calls = 0;
    /// With the built-ins that it calls, but not the scripts.
    double own_seconds = 0;
    /// With all that it calls. A recursive call does not count twice.
    double total_seconds = 0;
  };

  explicit ScriptProfiler(vm::Host& host) : host_(host) {}
  ~ScriptProfiler() override { host_.profiler = nullptr; }
  ScriptProfiler(const ScriptProfiler&) = delete;
  ScriptProfiler& operator=(const ScriptProfiler&) = delete;

  void begin_frame();
  /// A frame in which the debugger stopped does not count.
  void end_frame(bool counts);
  void reset();

  /// The entries that have run.
  std::vector<Row> rows() const;
  std::int64_t recorded_frames() const { return frames_; }
  /// Of the recent frames, oldest first.
  const std::vector<float>& frame_milliseconds() const { return history_; }

  /// Takes effect with the next frame.
  bool recording = false;

 private:
  using Clock = std::chrono::steady_clock;
  struct OpenCall {
    Clock::time_point began;
    double inner_seconds = 0;
  };
  struct Tally {
    Row all, this_frame;
    std::int32_t open_calls = 0;
  };

  void on_enter(const vm::Program& program) override;
  void on_leave(const vm::Program& program) override;

  vm::Host& host_;
  std::vector<OpenCall> calls_;
  /// By entry.
  std::vector<Tally> tallies_;
  std::vector<float> history_;
  Clock::time_point frame_began_;
  std::int64_t frames_ = 0;
};

}  // namespace windlass::engine
