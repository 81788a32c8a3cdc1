// The IDE writes most of what a room inherits into the room's own file. Its code and its unpainted
// tiles stay in the parent's, and the parent's settings count if it changed since.
#include <algorithm>
#include <utility>

#include "formats/base/error.h"
#include "formats/datawin/entry_names.h"
#include "formats/datawin/new_game.h"
#include "tools/project/yy/reader.h"
#include "tools/project/yy/room_layers.h"
#include "tools/project/yy/variable_definitions.h"

namespace windlass::tools::project {
namespace {

using formats::EventType;
using formats::Room;
using formats::RoomInstance;

Lineage lineage_of(const YyReader& reader, const Resource& room) {
  Lineage rooms;
  for (const Resource* at = &room; at != nullptr;
       at = reader.resource_of(at->root().any({"parentRoom", "parentId"}), AssetKind::Room)) {
    if (std::find(rooms.begin(), rooms.end(), at) != rooms.end()) {
      fail("{}: the room {} inherits from itself", at->file, at->name);
    }
    rooms.push_back(at);
  }
  return rooms;
}

Node nth_item(Node list, std::size_t index) {
  for (const Node item : list) {
    if (index-- == 0) {
      return item;
    }
  }
  return {};
}

class RoomReader {
 public:
  RoomReader(YyReader& reader, const Resource& resource, std::int32_t& next_layer_id)
      : reader_(reader),
        rooms_(lineage_of(reader, resource)),
        yy_(resource.root()),
        room_(formats::new_room(reader.game.version, resource.name)),
        next_layer_id_(next_layer_id) {}

  Room read() {
    read_settings();
    read_views();
    read_creation_code();
    for (const ListedLayer& layer : list_layers(yy_)) {
      add_layer(layer);
    }
    order_instances();
    return std::move(room_);
  }

 private:
  /// `part` of the nearest room that does not inherit it.
  template <typename Part>
  Node inherited(std::string_view inherit_key, Part part) const {
    for (const Resource* room : rooms_) {
      if (const Node own = part(room->root()); room == rooms_.back() || !own[inherit_key].flag()) {
        return own;
      }
    }
    return {};
  }

  Node settings(const char* key, std::string_view inherit_key) const {
    return inherited(inherit_key, [&](Node room) { return room[key]; });
  }

  void read_settings() {
    const Node size = settings("roomSettings", "inheritRoomSettings");
    room_.width = size["Width"].integer(1366);
    room_.height = size["Height"].integer(768);
    room_.persistent = size["persistent"].flag();
    const Node physics = settings("physicsSettings", "inheritPhysicsSettings");
    room_.physics.enabled = physics["PhysicsWorld"].flag();
    room_.physics.gravity_x = physics["PhysicsWorldGravityX"].real();
    room_.physics.gravity_y = physics["PhysicsWorldGravityY"].real(10);
    room_.physics.metres_per_pixel =
        physics.any({"PhysicsWorldPixToMetres", "PhysicsWorldPixToMeters"}).real(0.1F);
  }

  void read_views() {
    const Node all = settings("viewSettings", "inheritViewSettings");
    room_.flags &= ~Room::ClearViewports;
    room_.flags |= (all["enableViews"].flag() ? Room::ViewsEnabled : 0U) |
                   (all["clearViewBackground"].flag() ? Room::ClearViewports : 0U) |
                   (all["clearDisplayBuffer"].flag(true) ? 0U : Room::KeepDisplayBuffer);
    for (std::size_t i = 0; i < room_.views.size(); ++i) {
      const Node view = inherited("inherit", [&](Node room) { return nth_item(room["views"], i); });
      if (!view) {
        continue;
      }
      const auto field = [&](const char* key) { return view[key].integer(); };
      room_.views[i] = {
          view["visible"].flag(),
          field("xview"),
          field("yview"),
          field("wview"),
          field("hview"),
          field("xport"),
          field("yport"),
          field("wport"),
          field("hport"),
          field("hborder"),
          field("vborder"),
          field("hspeed"),
          field("vspeed"),
          reader_.id_of<ObjectId>(view.any({"objectId", "objId"}), AssetKind::Object)};
    }
  }

  CodeId add_code_file(std::string entry, const std::string& file) {
    std::optional<std::string> text = reader_.text_of(file);
    return text && !text->empty()
               ? reader_.project.add_code(std::move(entry), file, std::move(*text))
               : CodeId();
  }

  void read_creation_code() {
    const Resource& owner =
        **std::find_if(rooms_.begin(), rooms_.end() - 1,
                       [](const Resource* room) { return !room->root()["inheritCode"].flag(); });
    const std::string stated = owner.root()["creationCodeFile"].text();
    if (stated.empty()) {
      return;
    }
    // A copy of a room may still name the folder of its original.
    std::string file = owner.beside(stated.substr(stated.find_last_of("/\\") + 1));
    if (reader_.project.find_file(file).empty()) {
      file = stated.substr(stated.starts_with("${") ? stated.find('}') + 1 : 0);
      file.erase(0, file.find_first_not_of("/\\"));
    }
    room_.creation_code = add_code_file(formats::room_entry_name(room_.name), file);
  }

  /// The instance of the room at `level` of the lineage that another inherits from.
  Node original_of(Node instance, std::size_t level) const {
    const std::string wanted = instance.any({"inheritedItemId", "m_originalParentID"}).reference();
    for (const ListedLayer& layer : list_layers(rooms_[level]->root())) {
      for (const Node candidate : layer.yy["instances"]) {
        if (candidate[reader_.uses_guids() ? "id" : "name"].text() == wanted) {
          return candidate;
        }
      }
    }
    return {};
  }

  CodeId read_instance_code(Node instance) {
    std::size_t level = 0;
    while (level + 1 < rooms_.size() && instance["inheritCode"].flag()) {
      const Node original = original_of(instance, level + 1);
      if (!original) {
        break;
      }
      instance = original;
      ++level;
    }
    std::string file = instance["creationCodeFile"].text();
    if (instance["hasCreationCode"].flag()) {
      file = fmt::format("InstanceCreationCode_{}.gml", instance["name"].text());
    }
    return file.empty() ? CodeId()
                        : add_code_file(formats::instance_entry_name(room_.name, code_count_++),
                                        rooms_[level]->beside(file));
  }

  void add_instance(Node yy, formats::RoomLayer& layer) {
    RoomInstance instance = read_placed_instance(reader_, yy);
    instance.id = reader_.game.general.last_instance_id++;
    const std::string name = yy["name"].text();
    reader_.project.instance_names.emplace_back(name, instance.id);
    if (!instance.object || yy["ignore"].flag()) {
      return;
    }
    instance.creation_code = read_instance_code(yy);
    if (std::string text = gml_of_overrides(reader_, yy["properties"]); !text.empty()) {
      instance.pre_create_code = reader_.project.add_code(
          formats::instance_entry_name(room_.name, code_count_++, EventType::PreCreate),
          fmt::format("{} (variables of {})", rooms_[0]->file, name), std::move(text));
    }
    ids_.try_emplace(reader_.uses_guids() ? yy["id"].text() : name, instance.id);
    layer.instance_ids.push_back(instance.id);
    room_.instances.push_back(instance);
  }

  void add_layer(const ListedLayer& listed) {
    // A folder takes an id too.
    const std::int32_t id = next_layer_id_++;
    if (listed.yy.type() == "GMRLayer") {
      return;
    }
    formats::RoomLayer layer = read_layer(reader_, rooms_, listed.yy);
    layer.id = id;
    layer.visible = layer.visible && listed.may_show;
    for (const Node instance : listed.yy["instances"]) {
      add_instance(instance, layer);
    }
    for (const formats::LayerSequence& element : layer.sequences) {
      if (std::count(room_.sequences.begin(), room_.sequences.end(), element.sequence) == 0) {
        room_.sequences.push_back(element.sequence);
      }
    }
    room_.layers.push_back(std::move(layer));
  }

  /// An instance that the order of creation leaves out comes last.
  void order_instances() {
    std::unordered_map<std::int32_t, std::size_t> ranks;
    for (const Node row : yy_.any({"instanceCreationOrder", "instanceCreationOrderIDs"})) {
      if (const auto found = ids_.find(row.reference()); found != ids_.end()) {
        ranks.try_emplace(found->second, ranks.size());
      }
    }
    std::ranges::stable_sort(room_.instances, {}, [&](const RoomInstance& instance) {
      const auto found = ranks.find(instance.id);
      return found != ranks.end() ? found->second : ranks.size();
    });
  }

  YyReader& reader_;
  Lineage rooms_;
  Node yy_;
  Room room_;
  std::int32_t& next_layer_id_;
  std::int32_t code_count_ = 0;
  /// By name, or before 2.3 by GUID.
  std::unordered_map<std::string, std::int32_t> ids_;
};

}  // namespace

void read_rooms(YyReader& reader) {
  std::int32_t next_layer_id = 0;
  for (const Resource& resource : reader.assets[AssetKind::Room]) {
    reader.game.rooms.push_back(RoomReader(reader, resource, next_layer_id).read());
  }
}

}  // namespace windlass::tools::project
