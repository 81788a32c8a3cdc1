#include <algorithm>

#include "tools/overlay/panels/panels.h"
#include "tools/overlay/workspace/value_tree.h"
#include "tools/widgets/widgets.h"

namespace windlass::tools {
namespace {

class WatchesPanel : public Panel {
 public:
  const char* title() const override { return "Watches"; }

  void draw(Workspace& work) override {
    if (work.watches.all().empty()) {
      wrapped_label("Right-click a variable to watch it, freeze it, or stop when it changes.");
    }
    // A copy, since the buttons change the list.
    int number = 0;
    for (const engine::Watch& watch : std::vector(work.watches.all())) {
      ImGui::PushID(number++);
      draw_watch(work, watch);
      ImGui::PopID();
    }
  }

 private:
  void draw_watch(Workspace& work, const engine::Watch& watch) {
    if (button("×", "Remove")) {
      work.watches.unpin(watch.path);
    }
    ImGui::SameLine();
    if (bool frozen = watch.frozen.has_value();
        toggle_button("Freeze", frozen, "Put this value back after each frame")) {
      work.watches.freeze(watch.path, frozen);
    }
    ImGui::SameLine();
    if (bool stops = watch.stops_on_change; toggle_button("Stop", stops, "Stop when it changes")) {
      work.watches.stop_on_change(watch.path, stops);
    }
    const MonospacedText monospaced;
    ImGui::SameLine();
    inline_label(engine::path_text(work.game, watch.path), theme::text);
    ImGui::SameLine(0, em(1));
    ImGui::BeginGroup();
    ImGui::AlignTextToFramePadding();
    tree_.value_cell(work, watch.path, engine::read_value(work.game, watch.path));
    ImGui::EndGroup();
    if (!watch.history.empty()) {
      const auto [lowest, highest] = std::ranges::minmax(watch.history);
      const float margin = lowest == highest ? 1 : 0;
      ImGui::PlotLines("##history", watch.history.data(), static_cast<int>(watch.history.size()), 0,
                       nullptr, lowest - margin, highest + margin,
                       {ImGui::GetContentRegionAvail().x - em(5), em(2.6F)});
      ImGui::SameLine();
      label(fmt::format("{:.5g}\n{:.5g}", highest, lowest), theme::dim);
    }
    ImGui::Separator();
  }

  ValueTree tree_;
};

}  // namespace

std::unique_ptr<Panel> make_watches_panel() { return std::make_unique<WatchesPanel>(); }

}  // namespace windlass::tools
