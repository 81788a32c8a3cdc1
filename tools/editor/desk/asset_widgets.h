#pragma once

#include <imgui.h>

#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>

#include "tools/editor/desk/desk.h"

// Controls that several of the editor's views have.
namespace windlass::tools::editor {

/// A drop-down list of one kind of asset, with a search. Gives the chosen one, whose index is -1
/// for "none".
std::optional<formats::Asset> asset_picker(Desk& desk, const char* id, formats::AssetKind kind,
                                           std::string_view current, bool allows_none);

/// A picture of the game's pages at a zoom, over a chequerboard. Gives its top left on the screen.
ImVec2 region_picture(Desk& desk, RegionId id, float zoom);

/// A button for an entry that exists, or one that makes `name_if_new`.
void entry_button(Desk& desk, const char* text, CodeId entry, const std::string& name_if_new);

/// The fields of an asset's JSON file, whatever its kind.
class PropertyEditor {
 public:
  PropertyEditor();
  ~PropertyEditor();

  void draw(Desk& desk, formats::Asset asset);

 private:
  std::unique_ptr<nlohmann::ordered_json> values_;
  std::size_t generation_ = SIZE_MAX;
  /// An edit that was refused leaves the generation as it is.
  std::shared_ptr<bool> is_outdated_ = std::make_shared<bool>(false);
};

/// The asset's name and number, and the buttons that every kind has.
void draw_asset_heading(Desk& desk, formats::Asset asset);

}  // namespace windlass::tools::editor
