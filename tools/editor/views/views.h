#pragma once

#include <memory>
#include <string>

#include "tools/editor/desk/desk.h"

namespace windlass::tools::editor {

/// For any asset but a room: a preview beside its properties.
std::unique_ptr<View> make_asset_view();
std::unique_ptr<View> make_code_view(Desk& desk);
/// The game's facts and the mod's files.
std::unique_ptr<View> make_overview();
std::unique_ptr<View> make_texts_view();

/// The tree of assets and the search in code, at the left.
class Browser {
 public:
  void draw(Desk& desk);
  void focus_assets() { focuses_assets_ = true; }
  void focus_search() { focuses_search_ = true; }

 private:
  struct Group {
    std::string title;
    std::optional<formats::AssetKind> kind;
    /// Indexes of assets of the kind, or with no kind of code entries.
    std::vector<std::int32_t> members;
  };

  void filter(const formats::GameData& game);
  void draw_assets(Desk& desk);
  void draw_group(Desk& desk, const Group& group);
  void draw_search(Desk& desk);

  std::string filter_, search_;
  std::vector<Group> groups_;
  std::size_t generation_ = SIZE_MAX;
  bool focuses_assets_ = false, focuses_search_ = false, filter_is_new_ = false;
};

}  // namespace windlass::tools::editor
