#include "formats/datawin/new_game.h"

#include <utility>

#include "formats/base/error.h"
#include "formats/datawin/editing.h"
#include "formats/datawin/layout.h"

namespace windlass::formats {
namespace {

/// The runner indexes these without looking at their number.
constexpr std::size_t views_of_a_room = 8, backgrounds_of_a_room = 8;

void set_studio2_defaults(GameData& game) {
  const Version& version = game.version;
  General& general = game.general;
  general.stored.release = {2};
  general.flags = General::KeepAspect | General::ShowCursor;
  general.options =
      version.at_least(2024, 13) ? 0x400010 : (version.is_modern_gml() ? 0x400014 : 0x480014);
  general.frames_per_second = 60;
  general.stored.scale = 0;
  general.stored.loading_alpha = 0;
  // One bit for each family of built-ins that the game calls. The runner may leave out the others.
  general.stored.function_classes = 0xD840B3BD7FFF7FB7;
  general.constants[0].value = "10";
  if (version.mainline_at_least(2023, 2)) {
    general.constants.insert(general.constants.end(), {{"@@VersionMajor", "1"},
                                                       {"@@VersionMinor", "0"},
                                                       {"@@VersionBuild", "0"},
                                                       {"@@VersionRevision", "0"}});
  }
  general.constants.push_back({std::string(target_constant), target_name(version)});
  game.audio_groups.push_back({"audiogroup_default"});
  if (version.at_least(2024, 14)) {
    game.audio_groups[0].file = "audiogroup_default.dat";
  }
  if (version.at_least(2, 2, 1)) {
    game.texture_groups.push_back({"Default", "", version.at_least(2022, 9) ? ".yytex" : ""});
  }
  if (version.at_least(2022, 8)) {
    game.feature_flags = {"nullish", "audio-fx", "filt+fx"};
  }
}

}  // namespace

Version version_for_target(std::string_view text) {
  const std::optional<Version> version = parse_target(text);
  if (!version) {
    fail(
        "\"{}\" is no release of GameMaker that Windlass can build for. Name one like 1.4, 2.2.5, "
        "2.3.7, 2022.3 or 2024.14, or 2022.0 for the long-term release of 2022",
        text);
  }
  return *version;
}

GameData new_game(std::string_view name) { return new_game(name, version_for_target("1.4")); }

GameData new_game(std::string_view name, const Version& version) {
  GameData game;
  game.path = name;
  game.version = version;
  General& general = game.general;
  general.name = general.display_name = general.stored.file_name = name;
  general.stored.release = version.release;
  // The settings of a new project, but for smoothing.
  general.flags = 0x8B0;
  general.options = 0xCC7A14;
  general.constants = {{"@@SleepMargin", "1"}, {"@@DrawColour", "4294967295"}};
  if (version.is_studio2()) {
    set_studio2_defaults(game);
  }
  // The runner expects these in the first slots.
  GameEditor editor(game);
  editor.variable("prototype", InstanceType::Self);
  editor.variable("@@array@@", InstanceType::Self);
  return game;
}

Room new_room(const Version& version, std::string name) {
  Room room{std::move(name)};
  room.colour = 0;
  room.views.resize(views_of_a_room);
  if (!version.is_studio2()) {
    room.backgrounds.resize(backgrounds_of_a_room);
    return room;
  }
  room.speed = 0;
  room.show_colour = false;
  room.physics.right = room.physics.bottom = 0;
  // The upper bits tell the runner which release laid the room out.
  room.flags |=
      version.at_least(2024, 13) ? 0x40000 : (version.is_modern_gml() ? 0x30000 : 0x20000);
  return room;
}

Sprite new_sprite(const Version& version, std::string name) {
  Sprite sprite{std::move(name)};
  if (version.is_studio2()) {
    sprite.record_version = version.at_least(2, 3, 2) ? 3 : (version.is_modern_gml() ? 2 : 1);
  }
  return sprite;
}

}  // namespace windlass::formats
