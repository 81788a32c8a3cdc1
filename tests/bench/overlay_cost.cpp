// What a closed overlay and recording for rewind add to a frame. docs/overlay.md has the figures.
#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>

#include "engine/debug/rewind.h"
#include "engine/frame/save_state.h"
#include "engine/gpu/renderer.h"
#include "engine/world/world.h"
#include "formats/base/files.h"
#include "tools/overlay/overlay.h"
#include "tools/overlay/workspace/settings.h"
#include "tools/session/live_mods.h"
#include "tools/session/playable.h"
#include "tools/session/session.h"
#include "tools/widgets/overlay_window.h"

namespace windlass::tools {
namespace {

constexpr int rounds = 7;
constexpr int frames_a_round = 120;

template <typename Work>
double milliseconds_for(Work work) {
  const auto began = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - began)
      .count();
}

class CostBench {
 public:
  CostBench(const std::string& path, const std::string& room)
      : options_{.headless = true, .room = room, .save_folder = scratch_.path()},
        mods_(open_playable(path), {}),
        session_(options_, mods_, window_) {
    window_.silent = true;
    session_.start();
    for (int frame = 0; frame < 30; ++frame) {
      session_.step({});
    }
    start_ = engine::take_snapshot(game_);
    OverlaySettings settings;
    settings.rewind_megabytes = 0;
    write_file(settings_file_, as_bytes(settings.text()));
  }

  /// The quickest of the rounds, which take turns so that they share any disturbance.
  void compare_frames() {
    double bare = 1e9, closed = 1e9;
    for (int round = 0; round < rounds; ++round) {
      bare = std::min(bare, time_frames([&] {
                        session_.follow_mods();
                        session_.step({});
                      }));
      Overlay overlay(session_, mods_, window_, nullptr, {.settings_file = settings_file_});
      closed = std::min(closed, time_frames([&] {
                          overlay.wait_for_step();
                          overlay.step({});
                        }));
    }
    fmt::print("a frame lasts        {:8.3f} ms\n", frame_length());
    fmt::print("its work, no overlay {:8.3f} ms\n", bare);
    fmt::print("with a closed one    {:8.3f} ms ({:+.2f}% of the work, {:+.2f}% of the frame)\n",
               closed, (closed / bare - 1) * 100, (closed - bare) / frame_length() * 100);
  }

  void time_recording() {
    engine::restore_snapshot(game_, start_);
    engine::Rewind rewind(game_);
    const auto frames = static_cast<int>(30 * game_.world().room.speed);
    double spent = 0, worst = 0;
    for (int frame = 0; frame < frames; ++frame) {
      session_.step({});
      window_.present();
      const double taken = milliseconds_for([&] { rewind.record(); });
      spent += taken;
      worst = std::max(worst, taken);
    }
    fmt::print("recording            {:8.3f} ms ({:.2f}% of the frame; {:.2f} ms at worst)\n",
               spent / frames, spent / frames / frame_length() * 100, worst);
    fmt::print("{:.0f} s take {:.2f} MB: a state of {} KB every {} frames\n", rewind.seconds(),
               double(rewind.bytes()) / (1 << 20), start_.size() >> 10, rewind.interval());
  }

 private:
  double frame_length() { return 1000 / game_.world().room.speed; }

  template <typename Step>
  double time_frames(Step step) {
    engine::restore_snapshot(game_, start_);
    return milliseconds_for([&] {
             for (int frame = 0; frame < frames_a_round; ++frame) {
               window_.pump_events();
               step();
               window_.present();
             }
           }) /
           frames_a_round;
  }

  TemporaryFolder scratch_;
  std::string settings_file_ = join_path(scratch_.path(), "overlay.ini");
  PlayOptions options_;
  LiveMods mods_;
  OverlayWindow window_;
  Session session_;
  engine::Game& game_ = session_.game();
  std::vector<std::uint8_t> start_;
};

}  // namespace
}  // namespace windlass::tools

int main(int count, char** arguments) {
  if (count < 2 || count > 3) {
    fmt::print(stderr, "usage: overlay_cost GAME [ROOM]\n");
    return 2;
  }
  try {
    windlass::tools::CostBench bench(arguments[1], count > 2 ? arguments[2] : "");
    bench.compare_frames();
    bench.time_recording();
  } catch (const std::exception& error) {
    fmt::print(stderr, "overlay_cost: {}\n", error.what());
    return EXIT_FAILURE;
  }
  return EXIT_SUCCESS;
}
