#include <utility>

#include "tools/overlay/panels/panels.h"
#include "tools/overlay/workspace/value_tree.h"
#include "tools/widgets/widgets.h"

namespace windlass::tools {
namespace {

class GlobalsPanel : public Panel {
 public:
  const char* title() const override { return "Globals"; }

  void draw(Workspace& work) override {
    search_box(search_, "Find a global variable, or a structure by its number");
    region("values", {0, 0}, [&] { tree_.table("globals", [&] { draw_rows(work); }); });
  }

 private:
  using Root = engine::ValuePath::Root;

  void draw_rows(Workspace& work) {
    if (ValueTree::begin_group("Global variables", true)) {
      tree_.rows(work, {}, search_);
      ValueTree::end_group();
    }
    for (const auto& [kind, name] : {std::pair{Root::List, "ds_list"},
                                     {Root::Map, "ds_map"},
                                     {Root::Grid, "ds_grid"},
                                     {Root::Stack, "ds_stack"},
                                     {Root::Queue, "ds_queue"},
                                     {Root::Priority, "ds_priority"}}) {
      const std::vector<std::int32_t> handles = engine::structure_handles(work.game, kind);
      if (!handles.empty() &&
          ValueTree::begin_group(fmt::format("{0} ({1})###{0}", name, handles.size()), false)) {
        draw_structures(work, kind, name, handles);
        ValueTree::end_group();
      }
    }
  }

  void draw_structures(Workspace& work, Root kind, std::string_view name,
                       const std::vector<std::int32_t>& handles) {
    int rows_left = 1000;
    for (const std::int32_t handle : handles) {
      const std::string text = fmt::format("{} {}", name, handle);
      if (rows_left > 0 && matches_search(text, search_)) {
        --rows_left;
        if (ValueTree::begin_group(text, false)) {
          tree_.rows(work, {kind, handle});
          ValueTree::end_group();
        }
      }
    }
  }

  std::string search_;
  ValueTree tree_;
};

}  // namespace

std::unique_ptr<Panel> make_globals_panel() { return std::make_unique<GlobalsPanel>(); }

}  // namespace windlass::tools
