#pragma once

#include "formats/datawin/game_data.h"
#include "vm/core/builtins.h"

// Each of these starts a game that has one of everything, uses a built-in many times with wrong
// types, freed handles, NaN and huge numbers, plays on, and loads a snapshot. Script errors are
// expected, and are not passed on.
namespace windlass::testing {

/// The demo, and a small game of GameMaker 2.3.
std::vector<formats::GameData> games_for_wild_calls();

void call_wildly(const formats::GameData& data, const vm::BuiltinFunction& function, unsigned seed);
void assign_wildly(const formats::GameData& data, const vm::BuiltinVariable& variable,
                   unsigned seed);

}  // namespace windlass::testing
