#include <utility>

#include "tools/overlay/panels/panels.h"
#include "tools/session/live_mods.h"
#include "tools/widgets/widgets.h"
#include "vm/gml/usage.h"

namespace windlass::tools {
namespace {

/// The built-ins that the game names and does not get.
class MissingPanel : public Panel {
 public:
  const char* title() const override { return "Missing"; }

  void draw(Workspace& work) override {
    if (std::exchange(examined_, work.mods.data()) != work.mods.data()) {
      usage_ = vm::classify_names(*examined_, work.game.builtins());
    }
    const bool lacks = draw_group(work, Support::Missing, "Missing from Windlass");
    const bool withholds = draw_group(work, Support::Unavailable, "Withheld by the sandbox");
    if (!lacks && !withholds) {
      wrapped_label("Windlass has every built-in that this game uses.", theme::good);
    }
  }

 private:
  using Support = vm::UsedName::Support;

  bool draw_group(Workspace& work, Support support, std::string_view name) const {
    bool any = false;
    for (const auto* names : {&usage_.functions, &usage_.variables}) {
      for (const vm::UsedName& used : *names) {
        if (used.support != support) {
          continue;
        }
        if (!std::exchange(any, true)) {
          heading(name);
        }
        const MonospacedText monospaced;
        label(used.name);
        if (ImGui::IsItemVisible() && work.window.log.has_warned_of(used.name)) {
          ImGui::SameLine();
          label("called", theme::warning);
        }
      }
    }
    return any;
  }

  std::shared_ptr<const formats::GameData> examined_;
  vm::Usage usage_;
};

}  // namespace

std::unique_ptr<Panel> make_missing_panel() { return std::make_unique<MissingPanel>(); }

}  // namespace windlass::tools
