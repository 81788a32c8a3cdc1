#include "engine/frame/builtins.h"

#include <gtest/gtest.h>

#include "tests/support/test_game.h"
#include "tests/tools/robustness/wild_calls.h"

namespace windlass::testing {
namespace {

TEST(EveryBuiltin, FunctionSurvivesWildArguments) {
  const std::vector<formats::GameData> games = games_for_wild_calls();
  unsigned seed = 0;
  for (const vm::BuiltinFunction& function : engine::all_builtins().functions()) {
    ++seed;
    EXPECT_NO_THROW(call_wildly(games[seed % games.size()], function, seed)) << function.name;
  }
}

TEST(EveryBuiltin, VariableSurvivesWildValues) {
  unsigned seed = 0;
  for (const formats::GameData& game : games_for_wild_calls()) {
    for (const vm::BuiltinVariable& variable : engine::all_builtins().variables()) {
      EXPECT_NO_THROW(assign_wildly(game, variable, ++seed)) << variable.name;
    }
  }
}

}  // namespace
}  // namespace windlass::testing
