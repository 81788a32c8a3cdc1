#include "tools/play/play.h"

#include "engine/audio/audio.h"
#include "engine/platform/headless_platform.h"
#include "engine/platform/window_platform.h"
#include "engine/world/world.h"
#include "formats/base/error.h"
#include "tools/cli/game_argument.h"
#include "tools/play/pacer.h"
#include "tools/play/session.h"

namespace windlass::tools {
namespace {

std::shared_ptr<const formats::GameData> open_playable(const PlayOptions& options) {
  formats::GameData game = open_game_argument(options.game);
  if (!game.has_bytecode) {
    fail(
        "{}: this game was compiled to native code (YYC), so its scripts are in its program and "
        "not in this file. It can be inspected with `info` and `list`, but not played",
        game.path);
  }
  if (game.general.room_order.empty()) {
    fail("{}: this game has no room to start in", game.path);
  }
  return std::make_shared<const formats::GameData>(std::move(game));
}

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

void play_headless(const PlayOptions& options,
                   const std::shared_ptr<const formats::GameData>& data) {
  using engine::HeadlessPlatform;
  HeadlessPlatform platform(options.screenshot.empty() ? HeadlessPlatform::pixels_for(*data)
                                                       : HeadlessPlatform::Pixels::Required);
  Session session(options, data, platform);
  run_session(session, [&] {
    while (!session.over()) {
      session.step({});
    }
  });
}

void play_in_window(const PlayOptions& options,
                    const std::shared_ptr<const formats::GameData>& data) {
  engine::WindowPlatform platform;
  Session session(options, data, platform);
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
  const auto data = open_playable(options);
  options.headless ? play_headless(options, data) : play_in_window(options, data);
}

}  // namespace windlass::tools
