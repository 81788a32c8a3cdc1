#include <utility>

#include "tools/overlay/panels/panels.h"
#include "tools/widgets/widgets.h"

namespace windlass::tools {
namespace {

class SettingsPanel : public Panel {
 public:
  const char* title() const override { return "Settings"; }

  void draw(Workspace& work) override {
    OverlaySettings& settings = work.settings;
    heading("Keys");
    key_chooser(work, "Open and close", settings.open_key);
    key_chooser(work, "Rewind while held", settings.rewind_key);
    for (const auto& [action, key] : {std::pair{"Pause or resume", "F8"},
                                      {"Step over, or one frame", "F10"},
                                      {"Step in, step out", "F11, Shift+F11"},
                                      {"Save and load the slot", "F5, F6"}}) {
      start_row(action);
      label(key, theme::dim);
    }
    wrapped_label(
        "The game has the keyboard while its picture has a blue frame. Click it to give "
        "the keyboard back.");
    ImGui::Dummy({0, em(0.5F)});
    heading("Overlay");
    number_chooser("Size of text", settings.scale, {0, 1, 1.25F, 1.5F, 2, 3}, "By the screen", "×");
    number_chooser("Memory for rewinding", settings.rewind_megabytes, {0, 64, 256, 1024, 4096},
                   "No rewinding", " MB");
    start_row("Layout");
    if (button("Reset", "The sizes of the panels, and that of the window when it next opens")) {
      const OverlaySettings first;
      settings.left_share = first.left_share;
      settings.top_share = first.top_share;
      settings.width = first.width;
      settings.height = first.height;
    }
  }

 private:
  static void start_row(std::string_view name) {
    inline_label(name, theme::text);
    ImGui::SameLine(em(13));
  }

  static void key_chooser(Workspace& work, const char* name, std::string& key) {
    start_row(name);
    const std::string text = work.key_being_chosen == &key ? "Press a key" : key;
    if (button((text + "###" + name).c_str(), "Click to change", true, em(10))) {
      work.key_being_chosen = &key;
    }
  }

  static void number_chooser(const char* name, float& number, std::initializer_list<float> choices,
                             const char* zero, const char* unit) {
    const auto text = [&](float choice) {
      return choice == 0 ? std::string(zero) : fmt::format("{}{}", choice, unit);
    };
    start_row(name);
    ImGui::SetNextItemWidth(em(10));
    if (ImGui::BeginCombo(fmt::format("##{}", name).c_str(), text(number).c_str())) {
      for (const float choice : choices) {
        number = ImGui::Selectable(text(choice).c_str(), choice == number) ? choice : number;
      }
      ImGui::EndCombo();
    }
  }
};

}  // namespace

std::unique_ptr<Panel> make_settings_panel() { return std::make_unique<SettingsPanel>(); }

}  // namespace windlass::tools
