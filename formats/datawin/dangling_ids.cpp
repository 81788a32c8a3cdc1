#include "formats/datawin/source_file.h"

namespace windlass::formats {
namespace {

template <typename Table, typename... Ids>
void keep_within(const Table& table, Ids&... ids) {
  ((ids = !ids || ids.within(table) ? ids : Ids()), ...);
}

template <typename Table, typename RowId>
void drop_outside(const Table& table, std::vector<RowId>& ids) {
  std::erase_if(ids, [&](RowId id) { return !id.within(table); });
}

void cut_parent_circles(std::vector<Object>& objects) {
  constexpr std::size_t unseen = SIZE_MAX;
  std::vector<std::size_t> reached_from(objects.size(), unseen);
  for (std::size_t start = 0; start < objects.size(); ++start) {
    for (ObjectId at = ObjectId::at(start); at && reached_from[at.index()] == unseen;) {
      reached_from[at.index()] = start;
      ObjectId& parent = objects[at.index()].parent;
      if (parent && reached_from[parent.index()] == start) {
        parent = ObjectId();
      }
      at = parent;
    }
  }
}

void clear_in_room(const GameData& game, Room& room) {
  keep_within(game.code, room.creation_code);
  for (RoomBackground& back : room.backgrounds) {
    keep_within(game.backgrounds, back.background);
  }
  for (RoomInstance& instance : room.instances) {
    keep_within(game.objects, instance.object);
    keep_within(game.code, instance.creation_code, instance.pre_create_code);
  }
  for (RoomLayer& layer : room.layers) {
    keep_within(game.sprites, layer.background.sprite);
    keep_within(game.backgrounds, layer.tile_map.tile_set);
    for (LayerSprite& item : layer.sprites) {
      keep_within(game.sprites, item.sprite);
    }
  }
}

}  // namespace

void clear_dangling_ids(GameData& game) {
  drop_outside(game.rooms, game.general.room_order);
  drop_outside(game.code, game.global_scripts);
  drop_outside(game.code, game.end_scripts);
  for (Script& script : game.scripts) {
    keep_within(game.code, script.code);
  }
  for (Region& region : game.regions) {
    keep_within(game.textures, region.page);
  }
  for (Timeline& timeline : game.timelines) {
    for (Timeline::Moment& moment : timeline.moments) {
      keep_within(game.code, moment.code);
    }
  }
  for (Object& object : game.objects) {
    keep_within(game.sprites, object.sprite, object.mask);
    keep_within(game.objects, object.parent);
    for (Event& event : object.events) {
      keep_within(game.code, event.code);
    }
  }
  cut_parent_circles(game.objects);
  for (Room& room : game.rooms) {
    clear_in_room(game, room);
  }
}

}  // namespace windlass::formats
