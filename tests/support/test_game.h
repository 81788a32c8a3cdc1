#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/game.h"
#include "engine/system/input_changes.h"
#include "formats/datawin/version.h"
#include "tests/support/paths.h"

namespace windlass::testing {

/// A small game around some GML. `script` is in sections, each headed by one of these lines:
///
///     == obj_player_Step_0        an event
///     == helper                   a script
///     == parent obj_next obj_wall
///     == mask spr_next            8 rows of 8 '#' or '.', each 4 by 4 pixels of a precise mask
///     == expect                   ignored here
///
/// The objects are obj_wall, obj_player, obj_roomblock (solid), obj_next and obj_first, each with a
/// sprite spr_* of one frame, 32 by 32 (spr_roomblock: 32 by 24), with its origin at 16, 16. The
/// room rm_1 holds 70 walls, the player and obj_next; rm_2 holds 75 walls, the player and
/// obj_first. The scripts in tests/support/scripts.gml are there unless a section has the same
/// name.
formats::GameData stage_game(std::string_view script, formats::Release release = {1, 0, 0, 1772});

/// The text of one section.
std::string section_of(std::string_view script, std::string_view heading);

/// Such a game, started, with no window.
class TestGame {
 public:
  explicit TestGame(std::string_view script, formats::Release release = {1, 0, 0, 1772});
  explicit TestGame(formats::GameData data);
  ~TestGame();

  /// `input` arrives before the first of the frames. Stops early if the game ends.
  void run(int frames = 1, const engine::InputChanges& input = {});
  /// What has been printed since the last call, with "\n" after each line.
  std::string take_output();

  engine::Game& game() { return *game_; }

 private:
  class Recorder;

  ScratchFolder saves_;
  std::unique_ptr<Recorder> platform_;
  std::unique_ptr<engine::Game> game_;
};

}  // namespace windlass::testing
