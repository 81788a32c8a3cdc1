#include "engine/debug/debugger.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <deque>

#include "engine/debug/profiler.h"
#include "engine/world/world.h"
#include "formats/datawin/game_data.h"
#include "tests/support/test_game.h"
#include "tools/decompiler/decompiler.h"
#include "vm/core/script_backend.h"

namespace windlass::engine {
namespace {

using Stops = std::vector<std::string>;

constexpr std::string_view counting_game = R"(
== twice
var doubled = argument0 * 2;
return doubled;
== obj_player_Create_0
count = 0;
== obj_player_Step_0
count += 1;
total = twice(count);
show_debug_message(total);
)";
constexpr std::string_view player_step = "gml_Object_obj_player_Step_0";

/// A game under a debugger, whose user gives prepared answers.
struct Debugged : DebuggerClient {
  explicit Debugged(std::string_view script) : stage(script) { debugger.patience = 5; }

  CodeId entry(std::string_view name) {
    const auto& code = game.data().code;
    return CodeId::at(std::ranges::find(code, name, &formats::CodeEntry::name) - code.begin());
  }
  ValuePath variable(const char* name) {
    const Instance* player = game.world().roster.first({1});
    return {ValuePath::Root::Instance, player->id.value, {{name}}};
  }
  void break_at(std::string_view name, std::uint32_t line, std::string condition = "") {
    const auto offset = decompiler.decompile(entry(name)).offset_of_line(line);
    debugger.breakpoints.push_back({entry(name), offset.value_or(0), line, std::move(condition)});
  }
  void run(int frames = 1) {
    for (int i = 0; i < frames; ++i) {
      debugger.begin_frame();
      stage.run();
      debugger.end_frame();
      watches.end_frame();
    }
  }

  Resume on_stop(const Stop& stop) override {
    const vm::Activation& call = *game.activation;
    const bool in_step = call.program().name == player_step;
    stops.push_back(fmt::format("{}:{}", in_step ? "step" : "script", line_of(call)));
    message = stop.message;
    while_stopped();
    const Resume answer = answers.empty() ? Resume::Continue : answers.front();
    if (!answers.empty()) {
      answers.pop_front();
    }
    return answer;
  }
  std::uint32_t line_of(const vm::Activation& call) override {
    return decompiler.decompile(call.program().entry).line_at(call.position());
  }
  bool holds(const std::string& condition, vm::Activation& /*call*/) override {
    return value_summary(game, read_value(game, variable("count"))) == condition;
  }
  void on_busy() override { debugger.interrupt(); }

  testing::TestGame stage;
  Game& game = stage.game();
  tools::Decompiler decompiler{game.data()};
  Watches watches{game};
  Debugger debugger{game, watches, *this};
  std::deque<Resume> answers;
  std::function<void()> while_stopped = [] {};
  Stops stops;
  std::string message;
};

TEST(Debugger, WatchesNoStepUnlessItHasToLookOut) {
  Debugged play(counting_game);
  play.run();
  EXPECT_EQ(play.game.observer, nullptr);
  play.break_at(player_step, 2);
  play.debugger.attended = false;
  play.run();
  EXPECT_EQ(play.game.observer, nullptr);
  EXPECT_EQ(play.stops, Stops{});
}

TEST(Debugger, StopsOnceEachTimeThatALineRuns) {
  Debugged play(counting_game);
  play.break_at(player_step, 2);
  play.run(2);
  EXPECT_EQ(play.stops, (Stops{"step:2", "step:2"}));
  EXPECT_EQ(play.stage.take_output(), "2\n4\n");
}

TEST(Debugger, StopsOnlyWhereTheConditionHolds) {
  Debugged play(counting_game);
  play.break_at(player_step, 2, "3");
  play.run(5);
  EXPECT_EQ(play.debugger.breakpoints[0].hits, 1);
}

TEST(Debugger, StepsOverInAndOut) {
  Debugged play(counting_game);
  play.break_at(player_step, 1);
  play.answers = {Resume::StepOver, Resume::StepOver, Resume::Continue, Resume::StepOver,
                  Resume::StepIn,   Resume::StepOver, Resume::StepOut};
  play.run(2);
  EXPECT_EQ(play.stops, (Stops{"step:1", "step:2", "step:3", "step:1", "step:2", "script:1",
                               "script:2", "step:2"}));
}

TEST(Debugger, ShowsAndChangesLocals) {
  Debugged play(counting_game);
  play.break_at("gml_Script_twice", 2);
  play.while_stopped = [&] {
    const ValuePath doubled{ValuePath::Root::Call, 0, {{"doubled", 1}}};
    EXPECT_EQ(read_value(play.game, doubled).to_real(), 2);
    EXPECT_TRUE(write_value(play.game, doubled, 50));
  };
  play.run();
  EXPECT_EQ(play.stage.take_output(), "50\n");
}

TEST(Debugger, StopsWhenAVariableChanges) {
  Debugged play(counting_game);
  play.run();
  play.watches.stop_on_change(play.variable("total"), true);
  play.run();
  EXPECT_EQ(play.stops, Stops{"step:3"});
  EXPECT_TRUE(play.message.ends_with(".total changed from 2 to 4")) << play.message;
}

TEST(Debugger, SkipsAFailedEventOrLetsItEndTheRun) {
  constexpr std::string_view failing = R"(
== obj_player_Step_0
x += 1;
y = never_set;
== obj_player_Step_2
show_debug_message("on");
)";
  Debugged play(failing);
  play.answers = {Resume::SkipEvent, Resume::AlwaysSkip};
  play.run(4);
  EXPECT_EQ(play.stops, (Stops{"step:2", "step:2"}));
  EXPECT_NE(play.message.find("never_set"), std::string::npos);
  EXPECT_EQ(play.stage.take_output(), "on\non\non\non\n");

  Debugged ended(failing);
  ended.answers = {Resume::Fail};
  EXPECT_THROW(ended.run(), vm::ScriptError);
  EXPECT_EQ(ended.stops.size(), 1);
}

TEST(Debugger, InterruptsAnEndlessLoop) {
  for (const Resume answer : {Resume::SkipEvent, Resume::FinishFrame}) {
    Debugged play("== obj_player_Step_0\nvar i = 0; while (i >= 0) i += 1;");
    play.answers = {answer};
    play.run();
    EXPECT_EQ(play.stops.size(), 1);
    EXPECT_EQ(play.game.frame(), 1);
  }
}

TEST(Watches, FreezeAValueAndKeepItsHistory) {
  Debugged play(counting_game);
  play.watches.pin(play.variable("total"));
  play.run(2);
  play.watches.freeze(play.variable("count"), true);
  play.run(2);
  EXPECT_TRUE(play.watches.assign(play.variable("count"), 9));
  play.run(2);
  EXPECT_EQ(play.watches.all()[0].history, (std::vector<float>{2, 4, 6, 6, 20, 20}));
}

TEST(ScriptProfiler, CountsCallsAndLeavesOutStoppedFrames) {
  Debugged play(counting_game);
  ScriptProfiler profiler(play.game);
  profiler.recording = true;
  for (const bool counts : {true, false, true}) {
    profiler.begin_frame();
    play.run();
    profiler.end_frame(counts);
  }
  const std::vector<ScriptProfiler::Row> rows = profiler.rows();
  ASSERT_EQ(rows.size(), 2);
  const bool step_is_first = rows[0].entry == play.entry(player_step);
  const auto& step = rows[step_is_first ? 0 : 1];
  const auto& script = rows[step_is_first ? 1 : 0];
  EXPECT_EQ(script.calls, 2);
  EXPECT_NEAR(step.total_seconds, step.own_seconds + script.total_seconds, 1e-9);
  EXPECT_EQ(profiler.recorded_frames(), 2);
  EXPECT_EQ(play.game.profiler, nullptr);
}

}  // namespace
}  // namespace windlass::engine
