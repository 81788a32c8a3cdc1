#include "tools/play/play.h"

#include "engine/audio/audio.h"
#include "engine/platform/headless_platform.h"
#include "engine/platform/window_platform.h"
#include "engine/world/world.h"
#include "tools/play/live_mods.h"
#include "tools/play/pacer.h"
#include "tools/play/playable.h"
#include "tools/play/session.h"

namespace windlass::tools {
namespace {

template <typename Loop>
void run_session(Session& session, Loop loop) {
  try {
    session.start();
    loop();
  } catch (const vm::ScriptError&) {
    session.finish(true);
    throw;
  }
  session.finish(false);
}

void play_headless(const PlayOptions& options, LiveMods& mods) {
  using engine::HeadlessPlatform;
  HeadlessPlatform platform(options.screenshot.empty() ? HeadlessPlatform::pixels_for(*mods.data())
                                                       : HeadlessPlatform::Pixels::Required);
  Session session(options, mods, platform);
  run_session(session, [&] {
    while (!session.over()) {
      session.step({});
    }
  });
}

void play_in_window(const PlayOptions& options, LiveMods& mods) {
  engine::WindowPlatform platform;
  Session session(options, mods, platform);
  run_session(session, [&] {
    engine::Game& game = session.game();
    Pacer pacer;
    const auto speaker = options.mute ? nullptr : std::make_unique<engine::Speaker>();
    if (speaker && !speaker->problem().empty()) {
      game.warn("playing without sound: " + speaker->problem());
    }
    while (!session.over()) {
      engine::InputChanges input;
      if (!platform.poll(input)) {
        game.end();
        return;
      }
      session.follow_mods();
      session.step(input);
      if (speaker) {
        speaker->follow(game.topic<engine::Audio>().last_frame());
      }
      platform.present();
      pacer.wait(game.world().room.speed);
      game.measured_rates = pacer.rates();
    }
  });
}

}  // namespace

void play(const PlayOptions& options) {
  LiveMods mods(open_playable(options.game), options.mods);
  options.headless ? play_headless(options, mods) : play_in_window(options, mods);
}

}  // namespace windlass::tools
