#include <gtest/gtest.h>

#include "engine/assets/curves.h"
#include "tests/support/test_game.h"

namespace windlass::testing {
namespace {

constexpr formats::Release timed_release{2022, 9};

TEST(TimeSources, RepeatPauseAndStop) {
  TestGame stage(R"(
== obj_player_Create_0
frame = 0;
timer = time_source_create(time_source_game, 2, time_source_units_frames,
                           function(word) { show_debug_message(word + string(frame)); }, ["at "], 3);
time_source_start(timer);
== obj_player_Step_1
frame++;
if (frame == 3) time_source_pause(time_source_game);
if (frame == 6) time_source_resume(time_source_game);
if (frame == 12) show_debug_message([time_source_get_reps_completed(timer),
                                     time_source_get_state(timer) == time_source_state_stopped]);
)",
                 timed_release);
  stage.run(12);
  EXPECT_EQ(stage.take_output(), "at 2\nat 7\nat 9\n[ 3,1 ]\n");
}

TEST(TimeSources, ALaterCallCountsSecondsAndMayCancelItself) {
  TestGame stage(R"(
== obj_player_Create_0
frame = 0;
later = call_later(0.5, time_source_units_seconds,
                   function() { show_debug_message(frame); if (frame > 30) call_cancel(later); }, true);
== obj_player_Step_1
frame++;
)",
                 timed_release);
  stage.run(100);
  EXPECT_EQ(stage.take_output(), "30\n60\n");
}

TEST(Curves, PassThroughTheirPoints) {
  using Type = formats::CurveChannel::Type;
  formats::CurveChannel channel{.points = {{0, 0, 0, 0, 0.25F, 0}, {0.5F, 4, -0.25F, 0}, {1, 1}}};
  for (const Type type : {Type::Linear, Type::Smooth, Type::Bezier}) {
    channel.type = type;
    EXPECT_DOUBLE_EQ(engine::evaluate_channel(channel, -1), 0);
    EXPECT_DOUBLE_EQ(engine::evaluate_channel(channel, 0.5), 4);
    EXPECT_DOUBLE_EQ(engine::evaluate_channel(channel, 2), 1);
  }
  // A quarter of the way along the Bezier piece, x is 19/128 and the value 5/8.
  EXPECT_NEAR(engine::evaluate_channel(channel, 19.0 / 128), 0.625, 1e-6);
}

TEST(Curves, CanBeBuiltFromStructs) {
  TestGame stage(R"(
== obj_player_Create_0
var curve = animcurve_create(), channel = animcurve_channel_new(), last = animcurve_point_new();
last.posx = 1; last.value = 8;
channel.name = "y"; channel.points = [animcurve_point_new(), last];
curve.channels = [channel];
show_debug_message(animcurve_channel_evaluate(animcurve_get_channel(curve, "y"), 0.25));
)",
                 timed_release);
  EXPECT_EQ(stage.take_output(), "2\n");
}

}  // namespace
}  // namespace windlass::testing
