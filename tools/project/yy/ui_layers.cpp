#include "formats/datawin/entry_names.h"
#include "tools/project/yy/room_layers.h"
#include "tools/project/yy/variable_definitions.h"

namespace windlass::tools::project {
namespace {

using formats::FlexLength;
using formats::UiNode;

constexpr std::string_view ui_folder = "roomui/RoomUI/";

/// The file leaves out whatever has its default.
formats::UiPanel read_ui_panel(Node yy) {
  const auto length = [&](const std::string& key, FlexLength::Unit usual) {
    return FlexLength{yy[key]["value"].real(),
                      FlexLength::Unit(yy[key]["unit"].integer(static_cast<int>(usual)))};
  };
  const auto edges = [&](const std::string& key, FlexLength::Unit usual) {
    return formats::FlexEdges{length(key + "Left", usual), length(key + "Right", usual),
                              length(key + "Top", usual), length(key + "Bottom", usual)};
  };
  using Unit = FlexLength::Unit;
  return {.align_items = yy["alignItems"].integer(4),
          .direction = yy["flexDirection"].integer(2),
          .wrap = yy["flexWrap"].integer(),
          .align_content = yy["alignContent"].integer(1),
          .row_gap = yy["gapRow"].real(),
          .column_gap = yy["gapColumn"].real(),
          .padding = edges("padding", Unit::Point),
          .justify_content = yy["justifyContent"].integer(),
          .layout_direction = yy["layoutDirection"].integer(),
          .width = length("width", Unit::Auto),
          .height = length("height", Unit::Auto),
          .min_width = length("minWidth", Unit::Undefined),
          .min_height = length("minHeight", Unit::Undefined),
          .max_width = length("maxWidth", Unit::Undefined),
          .max_height = length("maxHeight", Unit::Undefined),
          .offsets = edges("offset", Unit::Undefined),
          .margin = edges("margin", Unit::Point),
          .clips = yy["clipContent"].flag(),
          .position_type = yy["positionType"].integer(1),
          .align_self = yy["alignSelf"].integer(),
          .grow = yy["flexGrow"].real(),
          .shrink = yy["flexShrink"].real()};
}

class UiReader {
 public:
  explicit UiReader(YyReader& reader) : reader_(reader) {}

  UiNode read_holder(Node yy, UiNode::Type type, int depth) {
    constexpr int deepest_panel = 60;
    if (depth > deepest_panel) {
      yy.refuse("the panels are nested too deeply");
    }
    UiNode node{.type = type,
                .visible = yy["visible"].flag(true),
                .name = yy["name"].text(),
                .panel = read_ui_panel(yy)};
    for (const Node child : yy["children"]) {
      if (child.type() == "GMRFlexPanel") {
        node.children.push_back(read_holder(child, UiNode::Type::Panel, depth + 1));
      } else if (std::optional<UiNode> item =
                     child["ignore"].flag() ? std::nullopt : read_item(child)) {
        node.children.push_back(std::move(*item));
      }
    }
    return node;
  }

 private:
  std::optional<UiNode> read_item(Node yy) {
    const Node how = yy["flexProperties"];
    UiNode item{.type = UiNode::Type::Instance,
                .visible = how["visible"].flag(true),
                .placement = {how["anchor"].integer(), how["stretchWidth"].flag(),
                              how["stretchHeight"].flag(), how["tileHorizontal"].flag(),
                              how["tileVertical"].flag(), how["keepAspect"].flag()}};
    if (yy.type() == "GMRInstance") {
      item.instance = read_ui_instance(yy);
      return item.instance.object ? std::optional(std::move(item)) : std::nullopt;
    }
    formats::RoomLayer found;
    read_element(reader_, yy, found);
    if (!found.sprites.empty()) {
      item.type = UiNode::Type::Sprite;
      item.sprite = found.sprites[0];
    } else if (!found.sequences.empty()) {
      item.type = UiNode::Type::Sequence;
      item.sequence = found.sequences[0];
    } else if (!found.texts.empty()) {
      item.type = UiNode::Type::Text;
      item.text = found.texts[0];
    } else {
      return std::nullopt;
    }
    return item;
  }

  formats::RoomInstance read_ui_instance(Node yy) {
    formats::RoomInstance instance = read_placed_instance(reader_, yy);
    instance.id = reader_.game.general.last_instance_id++;
    const std::string name = yy["name"].text();
    const std::string file = fmt::format("{}InstanceCreationCode_{}.gml", ui_folder, name);
    if (std::optional<std::string> text =
            yy["hasCreationCode"].flag() ? reader_.text_of(file) : std::nullopt) {
      instance.creation_code = reader_.project.add_code(
          formats::instance_entry_name("UILayers", code_count_++), file, std::move(*text));
    }
    if (std::string text = gml_of_overrides(reader_, yy["properties"]); !text.empty()) {
      instance.pre_create_code = reader_.project.add_code(
          formats::instance_entry_name("UILayers", code_count_++, formats::EventType::PreCreate),
          fmt::format("{}RoomUI.yy (variables of {})", ui_folder, name), std::move(text));
    }
    reader_.project.instance_names.emplace_back(name, instance.id);
    return instance;
  }

  YyReader& reader_;
  int code_count_ = 0;
};

/// The first room's order of creation has the instances of UI layers too.
void merge_creation_order(YyReader& reader) {
  const std::vector<RoomId>& order = reader.game.general.room_order;
  if (order.empty() || reader.game.ui_layers.empty()) {
    return;
  }
  std::vector<std::int32_t>& ids = reader.game.rooms[order[0].index()].creation_order;
  ids.clear();
  for (const Node entry :
       reader.assets[AssetKind::Room][order[0].index()].root()["instanceCreationOrder"]) {
    for (const auto& [name, id] : reader.project.instance_names) {
      if (name == entry.reference()) {
        ids.push_back(id);
        break;
      }
    }
  }
}

}  // namespace

void read_ui_layers(YyReader& reader) {
  const std::shared_ptr<const Document> document =
      reader.load(std::string(ui_folder) + "RoomUI.yy");
  if (!document || !reader.game.version.at_least(2024, 13)) {
    return;
  }
  UiReader ui(reader);
  for (const auto& [key, space] : {std::pair{"children", UiNode::Space::Display},
                                   {"viewspaceChildren", UiNode::Space::Viewports}}) {
    for (const Node layer : document->root()[key]) {
      reader.game.ui_layers.push_back(ui.read_holder(layer, UiNode::Type::Layer, 0));
      reader.game.ui_layers.back().space = space;
    }
  }
  merge_creation_order(reader);
}

}  // namespace windlass::tools::project
