#include "tools/mod/context/settings.h"

#include <algorithm>

#include "formats/base/error.h"

namespace windlass::tools {
namespace {

void set_room_order(EditContext& context, const ModFile& manifest,
                    const std::vector<std::string>& names) {
  std::vector<RoomId> order;
  std::string all;
  for (const std::string& name : names) {
    order.push_back(context.editor.find_room(name));
    all += name + ' ';
    if (!order.back()) {
      fail("{}: rooms: the game has no room {}{}", manifest.path, name,
           NearNames(name).among(context.game.rooms).hint());
    }
  }
  // The rooms that are not named follow, so that those of other mods stay reachable.
  std::vector<RoomId>& current = context.game.general.room_order;
  std::copy_if(current.begin(), current.end(), std::back_inserter(order),
               [&](RoomId room) { return std::count(order.begin(), order.end(), room) == 0; });
  if (order != current) {
    context.claim(manifest, "the order of the rooms", all);
    current = std::move(order);
  }
}

void apply_settings_of(EditContext& context, const ModFile& manifest,
                       const formats::General& original) {
  using formats::General;
  const GameSettings& settings = manifest.mod->settings;
  General& general = context.game.general;
  const auto set = [&]<typename Field>(std::string_view key, const auto& wish,
                                       Field General::*field) {
    if (wish && static_cast<Field>(*wish) != original.*field) {
      context.claim(manifest, fmt::format("the game's {}", key), fmt::format("{}", *wish));
      general.*field = static_cast<Field>(*wish);
    }
  };
  const auto set_flag = [&](const std::optional<bool>& wish, std::uint32_t flag,
                            std::uint64_t option) {
    if (wish && *wish != ((original.flags & flag) != 0)) {
      general.flags = *wish ? general.flags | flag : general.flags & ~flag;
      general.options = *wish ? general.options | option : general.options & ~option;
    }
  };
  set("name", settings.name, &General::name);
  set("title", settings.title, &General::display_name);
  set("width", settings.width, &General::window_width);
  set("height", settings.height, &General::window_height);
  set_flag(settings.fullscreen, General::FullScreen, 0x01);
  set_flag(settings.interpolate, General::Interpolate, 0x02);
  set_flag(settings.show_cursor, General::ShowCursor, 0x10);
  set_flag(settings.resizable, General::Resizable, 0x20);
  if (context.game.version.is_studio2()) {
    set("speed", settings.speed, &General::frames_per_second);
  } else if (settings.speed) {
    context.claim(manifest, "the game's speed", std::to_string(*settings.speed));
    for (formats::Room& room : context.game.rooms) {
      room.speed = static_cast<std::int32_t>(*settings.speed);
    }
  }
  if (settings.rooms) {
    set_room_order(context, manifest, *settings.rooms);
  }
}

}  // namespace

void apply_settings(EditContext& context, const ModList& mods) {
  const formats::General original = context.game.general;
  for (const auto& mod : mods) {
    apply_settings_of(context, mod->manifest, original);
  }
}

}  // namespace windlass::tools
