#include "tools/play/play.h"

#include "engine/audio/audio.h"
#include "engine/platform/headless_platform.h"
#include "engine/platform/speaker.h"
#include "engine/world/world.h"
#include "tools/overlay/overlay.h"
#include "tools/overlay/workspace/settings.h"
#include "tools/play/pacer.h"
#include "tools/session/live_mods.h"
#include "tools/session/playable.h"
#include "tools/session/session.h"
#include "tools/widgets/overlay_window.h"

namespace windlass::tools {
namespace {

template <typename Loop>
void run_session(Session& session, Loop loop) {
  try {
    loop();
  } catch (const vm::ScriptError&) {
    session.finish(true);
    throw;
  } catch (const std::bad_alloc&) {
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
    session.start();
    while (!session.over()) {
      session.step({});
    }
  });
}

/// `overlay` and `speaker` may be null.
void loop_in_window(Session& session, Overlay* overlay, engine::Speaker* speaker) {
  engine::Game& game = session.game();
  Pacer pacer;
  while (true) {
    overlay != nullptr ? overlay->wait_for_step() : void(session.follow_mods());
    if (session.over()) {
      return;
    }
    engine::InputChanges input;
    if (!game.platform.poll(input)) {
      game.end();
      return;
    }
    overlay != nullptr ? overlay->step(input) : session.step(input);
    if (speaker != nullptr) {
      speaker->follow(game.topic<engine::Audio>().last_frame());
    }
    if (overlay == nullptr || overlay->shows_frame()) {
      game.platform.present();
    }
    pacer.wait(overlay != nullptr ? overlay->pace() : game.world().room.speed);
    game.measured_rates = pacer.rates();
  }
}

void play_in_window(const PlayOptions& options, LiveMods& mods) {
  OverlayWindow window;
  Session session(options, mods, window);
  const auto speaker = options.mute ? nullptr : std::make_unique<engine::Speaker>();
  if (speaker && !speaker->problem().empty()) {
    window.warn("playing without sound: " + speaker->problem());
  }
  const Overlay::Options wishes{.starts_open = options.open_overlay,
                                .unattended = options.frames.has_value(),
                                .settings_file = OverlaySettings::usual_path()};
  const auto overlay =
      options.no_overlay ? nullptr
                         : std::make_unique<Overlay>(session, mods, window, speaker.get(), wishes);
  run_session(session, [&] {
    overlay ? overlay->start() : session.start();
    loop_in_window(session, overlay.get(), speaker.get());
  });
}

}  // namespace

void play(const PlayOptions& options) {
  LiveMods mods(open_playable(options.game, options.target, options.configuration), options.mods);
  limit_memory(options.max_memory, *mods.data());
  options.headless ? play_headless(options, mods) : play_in_window(options, mods);
}

}  // namespace windlass::tools
