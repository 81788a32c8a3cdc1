#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/base/files.h"
#include "tools/overlay/panels/panels.h"
#include "tools/overlay/workspace/source_view.h"
#include "tools/overlay/workspace/value_tree.h"
#include "tools/session/live_mods.h"
#include "tools/widgets/widgets.h"
#include "vm/guest/guest_machine.h"

namespace windlass::tools {
namespace {

class GuestsPanel : public Panel {
 public:
  const char* title() const override { return "Guests"; }
  bool applies(Workspace& work) const override { return !work.mods.applied().guests.empty(); }

  void draw(Workspace& work) override {
    const std::vector<GuestBinding>& guests = work.mods.applied().guests;
    const auto find = [&](CodeId entry) {
      return std::ranges::find(guests, entry, &GuestBinding::entry);
    };
    if (work.place_to_show && find(work.place_to_show->entry) != guests.end()) {
      entry_ = work.place_to_show->entry;
      view_.go_to(std::exchange(work.place_to_show, {})->line);
    }
    const GuestBinding& chosen = find(entry_) != guests.end() ? *find(entry_) : guests.front();
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (ImGui::BeginCombo("##guest", caption(chosen).c_str())) {
      for (const GuestBinding& guest : guests) {
        if (ImGui::Selectable(caption(guest).c_str(), &guest == &chosen)) {
          entry_ = guest.entry;
        }
      }
      ImGui::EndCombo();
    }
    const float half = std::round(ImGui::GetContentRegionAvail().x * 0.5F);
    view_.draw(work, *work.code.listing(chosen.entry), {half, 0}, false);
    ImGui::SameLine();
    ImGui::BeginGroup();
    if (work.stop) {
      draw_stop_reason(work);
      region("stack", {0, em(7)}, [&] { draw_call_stack(work); });
      region("state", {0, 0}, [&] { draw_call_state(work, tree_); });
    } else {
      wrapped_label(
          "Click a line's number to stop there. The machine's stack, cells, registers "
          "or threads are shown here while it is stopped.");
    }
    ImGui::EndGroup();
  }

 private:
  static std::string caption(const GuestBinding& guest) {
    return fmt::format("{}   {}", vm::guest_for_file(guest.file)->name(), file_name(guest.file));
  }

  CodeId entry_;
  SourceView view_;
  ValueTree tree_;
};

}  // namespace

std::unique_ptr<Panel> make_guests_panel() { return std::make_unique<GuestsPanel>(); }

}  // namespace windlass::tools
