#include "engine/debug/rewind.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "engine/debug/delta.h"
#include "engine/debug/state_dump.h"
#include "tests/support/test_game.h"

namespace windlass::engine {
namespace {

constexpr std::string_view wandering_game = "== obj_player_Step_0\nx += random(4); trail[x] = y;";

TEST(Delta, GivesBackAnyChangeAndStaysSmallWhenPartsMove) {
  std::mt19937 random(1);
  for (const std::size_t size : {0, 1, 31, 32, 100, 50000}) {
    std::vector<std::uint8_t> known(size);
    std::ranges::generate(known, [&] { return static_cast<std::uint8_t>(random()); });
    std::vector<std::uint8_t> wanted = known;
    for (int edit = 0; edit < 5; ++edit) {
      wanted.insert(wanted.begin() + std::ptrdiff_t(random() % (wanted.size() + 1)), 3, 7);
      wanted.erase(wanted.begin() + std::ptrdiff_t(random() % wanted.size()));
    }
    EXPECT_EQ(apply_delta(known, make_delta(known, wanted)), wanted);
    EXPECT_EQ(apply_delta(wanted, make_delta(wanted, known)), known);
    EXPECT_LT(make_delta(known, wanted).size(), 600);
  }
}

TEST(Rewind, GoesBackToTheSameStateAndOnToTheSameFuture) {
  testing::TestGame stage(wandering_game);
  Rewind rewind(stage.game());
  rewind.limits.time_share = 1e9;
  std::vector<std::string> states(1);
  for (int frame = 0; frame < 20; ++frame) {
    stage.run();
    rewind.record();
    states.push_back(dump_state(stage.game()));
  }
  ASSERT_TRUE(rewind.go_back(7));
  EXPECT_EQ(dump_state(stage.game()), states[13]);
  ASSERT_TRUE(rewind.go_back(1000));
  EXPECT_EQ(dump_state(stage.game()), states[1]);
  EXPECT_FALSE(rewind.go_back(1));
  stage.run(19);
  EXPECT_EQ(dump_state(stage.game()), states[20]);
}

TEST(Rewind, KeepsWithinItsSecondsAndItsBytes) {
  testing::TestGame stage(wandering_game);
  Rewind rewind(stage.game());
  rewind.limits = {.seconds = 0.5, .time_share = 1e9};
  const auto play = [&] {
    for (int frame = 0; frame < 40; ++frame) {
      stage.run();
      rewind.record();
    }
  };
  play();
  EXPECT_NEAR(rewind.seconds(), 0.5, 0.05);
  rewind.limits.seconds = 60;
  rewind.limits.bytes = rewind.bytes() * 2;
  play();
  EXPECT_LE(rewind.bytes(), rewind.limits.bytes);
  EXPECT_GT(rewind.interval(), 1);
}

}  // namespace
}  // namespace windlass::engine
