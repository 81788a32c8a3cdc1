#pragma once

#include <string>
#include <string_view>

#include "formats/datawin/game_data.h"

// Games and records made from nothing, with all that the runner of a release expects in them.
namespace windlass::formats {

/// As `parse_target`, but throws an Error that says what a release looks like.
Version version_for_target(std::string_view text);

/// An empty game with the settings of a new project, as that version of GameMaker would write it.
GameData new_game(std::string_view name, const Version& version);

/// It has its views and, before Studio 2, its backgrounds, but no layer.
Room new_room(const Version& version, std::string name);
Sprite new_sprite(const Version& version, std::string name);

}  // namespace windlass::formats
