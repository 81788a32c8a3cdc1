#pragma once

#include <vector>

#include "tools/project/yy/reader.h"

namespace windlass::tools::project {

/// A room, then the room that it inherits from, and so on.
using Lineage = std::vector<const Resource*>;

/// Reads all of a layer but its id and its instances. `yy` is not a folder.
formats::RoomLayer read_layer(YyReader& reader, const Lineage& rooms, Node yy);

/// Adds a sprite, sequence, text or the like to the list that a layer has for it.
void read_element(YyReader& reader, Node yy, formats::RoomLayer& layer);
/// All of an instance but its id and its code.
formats::RoomInstance read_placed_instance(YyReader& reader, Node yy);

/// The layers of a room and its folders, each before those that it holds.
struct ListedLayer {
  Node yy;
  /// False if it is in a hidden folder.
  bool may_show = true;
};
std::vector<ListedLayer> list_layers(Node room);

}  // namespace windlass::tools::project
