#include "tools/session/live_code.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "engine/debug/debugger.h"
#include "engine/debug/state_dump.h"
#include "engine/platform/headless_platform.h"
#include "engine/world/world.h"
#include "formats/datawin/game_data.h"
#include "tests/support/test_game.h"
#include "tools/overlay/workspace/settings.h"
#include "tools/session/evaluation.h"
#include "tools/session/live_mods.h"
#include "tools/session/playback.h"
#include "tools/session/session.h"

namespace windlass::tools {
namespace {

constexpr std::string_view walking_game = R"(
== obj_player_Create_0
x = 0; run_speed = 2;
== obj_player_Step_0
var reach = run_speed;
x += reach;
y += keyboard_check(vk_down);
)";

/// A session with no window, and the overlay's parts that need none.
struct Played : engine::DebuggerClient {
  explicit Played(std::vector<std::string> folders = {}, formats::Release release = {1, 0, 0, 1772})
      : mods(testing::stage_game(walking_game, release), std::move(folders)) {
    debugger.patience = 5;
    session.start();
  }

  engine::Instance& player() { return *game.world().roster.first({1}); }
  ConsoleScope scope() { return {{game, &player(), &player()}, game.activation}; }
  std::string ask(const std::string& text) {
    return engine::value_summary(game,
                                 debugger.aside([&] { return evaluate(code, scope(), text); }));
  }
  void step(const engine::InputChanges& input = {}) {
    debugger.begin_frame();
    playback.step(input);
    debugger.end_frame();
    playback.rewind.record();
    code.tidy_up();
  }
  CodeId step_event() const {
    const auto& all = game.data().code;
    const auto name = &formats::CodeEntry::name;
    return CodeId::at(std::ranges::find(all, "gml_Object_obj_player_Step_0", name) - all.begin());
  }

  engine::Resume on_stop(const engine::Stop& /*stop*/) override {
    while_stopped();
    return engine::Resume::Continue;
  }
  std::uint32_t line_of(const vm::Activation& /*call*/) override { return 0; }
  bool holds(const std::string& /*condition*/, vm::Activation& /*call*/) override { return true; }

  testing::ScratchFolder folder;
  PlayOptions options{.headless = true, .save_folder = (folder / "saves").string()};
  LiveMods mods;
  engine::HeadlessPlatform platform{engine::HeadlessPlatform::pixels_for(*mods.data())};
  Session session{options, mods, platform};
  engine::Game& game = session.game();
  LiveCode code{game, mods};
  Playback playback{session};
  engine::Watches watches{game};
  engine::Debugger debugger{game, watches, *this};
  std::function<void()> while_stopped;
};

TEST(LiveCode, AppliesAnEditAndSavesItAsAModThatDoesTheSame) {
  Played play;
  EXPECT_TRUE(play.code.listing(play.step_event())->text.starts_with("var reach = run_speed;\n"));
  play.code.edit(play.step_event(), "// faster\nx += 10;\n");
  play.step();
  EXPECT_EQ(play.player().x(), 10);
  EXPECT_EQ(play.code.listing(play.step_event())->bytecode.at(0).line, 2);
  const std::string mod = (play.folder / "faster").string();
  play.code.save_as_mod(mod);

  Played again({mod});
  again.step();
  EXPECT_EQ(again.player().x(), 10);
  EXPECT_EQ(again.code.listing(again.step_event())->text, "// faster\nx += 10;\n");

  play.code.revert(play.step_event());
  play.step();
  EXPECT_EQ(play.player().x(), 12);
  EXPECT_EQ(play.code.edit_count(), 0);
}

TEST(LiveCode, KeepsTheOldCodeIfAnEditDoesNotCompile) {
  Played play;
  EXPECT_THROW(play.code.edit(play.step_event(), "x += ;"), CompileError);
  play.step();
  EXPECT_EQ(play.player().x(), 2);
  EXPECT_FALSE(play.code.is_edited(play.step_event()));
}

TEST(Console, RunsAsAnInstanceAndSurvivesMistakes) {
  Played play;
  for (int speed = 1; speed <= 12; ++speed) {
    play.ask(fmt::format("run_speed = {}", speed));
    play.step();
  }
  EXPECT_EQ(play.ask("x + 0.5"), "78.5");
  EXPECT_THROW(play.ask("1 +"), Error);
  EXPECT_THROW(play.ask("other_thing.x"), Error);
  EXPECT_THROW(play.ask("while (true) {}"), Error);
  EXPECT_EQ(completions(play.scope(), "x = run_sp"), std::vector<std::string>{"run_speed"});
  EXPECT_EQ(completions(play.scope(), "obj_player.run"), std::vector<std::string>{"run_speed"});
}

TEST(Console, SeesAndSetsTheLocalsOfAStoppedCallWhileItsCodeIsEdited) {
  Played play;
  const auto listing = play.code.listing(play.step_event());
  const LineMark place = listing->place_for(2).value_or(LineMark());
  play.debugger.breakpoints.push_back({play.step_event(), place.offset, place.line});
  play.while_stopped = [&] {
    EXPECT_EQ(play.ask("reach * 3"), "6");
    EXPECT_EQ(play.ask("max(reach, 1)"), "2");
    EXPECT_EQ(play.ask("(reach = 2)"), "true");
    EXPECT_EQ(play.ask("if (reach) abs(reach)"), "undefined");
    play.ask("reach = max(reach, 7)");
    play.code.edit(play.step_event(), "x += 100;");
    EXPECT_EQ(play.code.listing(*play.game.activation), listing);
    play.debugger.breakpoints.clear();
  };
  play.step();
  EXPECT_EQ(play.player().x(), 7);
  play.step();
  EXPECT_EQ(play.player().x(), 107);
}

TEST(Console, TellsALocalFromAKeyOrAParameterOfTheSameName) {
  Played play({}, {2022, 3});
  const LineMark place = play.code.listing(play.step_event())->place_for(2).value_or(LineMark());
  play.debugger.breakpoints.push_back({play.step_event(), place.offset, place.line});
  play.while_stopped = [&] {
    play.ask("made = {reach: reach + 1}");
    EXPECT_EQ(play.ask("made.reach"), "3");
    play.ask("triple = function(reach) { return reach * 3; }");
    EXPECT_EQ(play.ask("triple(5) + reach"), "17");
    EXPECT_EQ(play.ask("++reach"), "3");
    play.debugger.breakpoints.clear();
  };
  play.step();
  EXPECT_EQ(play.player().x(), 3);
}

TEST(Playback, LeavesNoKeyStuckAfterARewind) {
  constexpr int down_key = 40;
  Played play;
  play.playback.rewind.limits.time_share = 1e9;
  play.step({.keys_pressed = {down_key}});
  const float y = play.player().y();
  play.step({.keys_released = {down_key}});
  ASSERT_TRUE(play.playback.go_back(1));
  play.step();
  EXPECT_EQ(play.player().y(), y);
}

TEST(Playback, ReplaysATakeAndLoadsASlot) {
  Played play;
  play.step();
  play.playback.begin_take();
  play.step({.keys_pressed = {40}});
  play.step();
  play.playback.end_take();
  play.playback.save_state(play.playback.slot_path(1));
  const std::string end = engine::dump_state(play.game);
  play.playback.replay_take();
  while (play.playback.is_due()) {
    play.step({.keys_released = {40}});
  }
  EXPECT_EQ(engine::dump_state(play.game), end);
  play.step();
  play.playback.load_state(play.playback.slot_path(1));
  EXPECT_EQ(engine::dump_state(play.game), end);
  EXPECT_THROW(play.playback.load_state(play.playback.slot_path(2)), Error);
}

TEST(OverlaySettings, SurviveTheirFileAndIgnoreNonsense) {
  const OverlaySettings changed{.open_key = "`", .left_share = 0.25F, .masks = true};
  EXPECT_EQ(OverlaySettings::parse(changed.text()), changed);
  EXPECT_EQ(OverlaySettings::parse("[overlay]\nscale=1e99\nwidth=wide\n\xFF"), OverlaySettings());
}

TEST(Highlight, KeepsEveryCharacterOfUnfinishedText) {
  for (const std::string_view text : {"if (a) f(1.5) // \"\nb", "\"open \\", "/* open", "é$"}) {
    std::string joined;
    for (const ShadedText& piece : highlight(text, true)) {
      joined += piece.text;
    }
    EXPECT_EQ(joined, text);
  }
  EXPECT_EQ(highlight_lines("/* a\nb */ c\n", true).at(1).at(0).shade, Shade::Comment);
}

}  // namespace
}  // namespace windlass::tools
