#include "tools/overlay/panels/panels.h"
#include "tools/widgets/widgets.h"

namespace windlass::tools {
namespace {

class BreakpointsPanel : public Panel {
 public:
  const char* title() const override { return "Breakpoints"; }

  void draw(Workspace& work) override {
    std::vector<engine::Breakpoint>& breakpoints = work.debugger.breakpoints;
    if (breakpoints.empty()) {
      wrapped_label("Click a line's number to stop there. Right-click it to add a condition.");
    }
    for (auto each = breakpoints.begin(); each != breakpoints.end();) {
      ImGui::PushID(static_cast<int>(each - breakpoints.begin()));
      const bool removed = button("×", "Remove");
      ImGui::SameLine();
      draw_breakpoint(work, *each);
      each = removed ? breakpoints.erase(each) : each + 1;
      ImGui::PopID();
    }
  }

 private:
  static void draw_breakpoint(Workspace& work, engine::Breakpoint& breakpoint) {
    ImGui::Checkbox("##enabled", &breakpoint.enabled);
    ImGui::SameLine();
    const std::string place = fmt::format(
        "{}:{}", short_entry_name(work.code.listing(breakpoint.entry)->name), breakpoint.line);
    if (ImGui::Selectable(place.c_str(), false, 0, ImGui::CalcTextSize(place.c_str()))) {
      work.reveal(breakpoint.entry, breakpoint.line);
    }
    ImGui::SameLine();
    label(fmt::format("{}×", breakpoint.hits), theme::dim);
    ImGui::SameLine();
    const MonospacedText monospaced;
    ImGui::SetNextItemWidth(-FLT_MIN);
    entered_text("condition, then Enter", breakpoint.condition);
  }
};

}  // namespace

std::unique_ptr<Panel> make_breakpoints_panel() { return std::make_unique<BreakpointsPanel>(); }

}  // namespace windlass::tools
