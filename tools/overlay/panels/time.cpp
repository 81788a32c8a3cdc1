#include "engine/world/world.h"
#include "formats/base/files.h"
#include "tools/overlay/panels/panels.h"
#include "tools/widgets/field_text.h"
#include "tools/widgets/widgets.h"

namespace windlass::tools {
namespace {

class TimePanel : public Panel {
 public:
  const char* title() const override { return "Time"; }

  void draw(Workspace& work) override {
    draw_rewind(work);
    ImGui::Separator();
    draw_slots(work);
    draw_file(work);
    ImGui::Separator();
    draw_take(work);
  }

 private:
  static void start_row(std::string_view name) {
    inline_label(name, theme::accent);
    ImGui::SameLine(em(4.2F));
  }

  static void draw_rewind(Workspace& work) {
    const engine::Rewind& rewind = work.playback.rewind;
    start_row("Rewind");
    for (const int seconds : {1, 5, 30}) {
      if (button(fmt::format("{} s", seconds).c_str(), "Go back", rewind.seconds() > 0)) {
        work.between_frames([&work, seconds] {
          work.picture_is_stale =
              work.playback.go_back(std::int64_t(seconds * work.game.world().room.speed));
        });
      }
      ImGui::SameLine();
    }
    label(fmt::format("{:.0f} s kept in {:.1f} of {} MB", rewind.seconds(),
                      double(rewind.bytes()) / (1 << 20), rewind.limits.bytes >> 20),
          theme::dim);
    tooltip(fmt::format("Frames between states: {}", rewind.interval()));
  }

  static void draw_slots(Workspace& work) {
    start_row("Slot");
    for (int slot = 1; slot <= Playback::slot_count; ++slot) {
      const bool is_used = is_file(work.playback.slot_path(slot));
      bool is_chosen = slot == work.slot;
      ImGui::PushStyleColor(ImGuiCol_Text, is_used ? theme::good : theme::dim);
      if (toggle_button(std::to_string(slot).c_str(), is_chosen,
                        is_used ? work.playback.slot_path(slot) : "Empty")) {
        work.slot = slot;
      }
      ImGui::PopStyleColor();
      ImGui::SameLine();
    }
    if (button("Save##slot", "F5")) {
      work.save_slot(work.slot);
    }
    ImGui::SameLine();
    if (button("Load##slot", "F6", is_file(work.playback.slot_path(work.slot)))) {
      work.load_slot(work.slot);
    }
  }

  void draw_file(Workspace& work) {
    start_row("File");
    ImGui::SetNextItemWidth(-em(7.4F));
    ImGui::InputText("##state", FieldText(state_file_).get());
    ImGui::SameLine();
    if (button("Save##file", "Write a save state, as --save-state does")) {
      work.between_frames([&work, path = state_file_] {
        work.playback.save_state(path);
        work.tell("Saved " + path);
      });
    }
    ImGui::SameLine();
    if (button("Load##file", "As --load-state does")) {
      work.between_frames([&work, path = state_file_] {
        work.playback.load_state(path);
        work.picture_is_stale = true;
        work.tell("Loaded " + path);
      });
    }
  }

  void draw_take(Workspace& work) {
    using Take = Playback::Take;
    Playback& playback = work.playback;
    const Take take = playback.take();
    const bool is_running = take == Take::Recording || take == Take::Replaying;
    start_row("Take");
    if (button(is_running ? "Stop###take" : "Record###take",
               "The state now, and the input from here", true, em(4.4F))) {
      work.between_frames(
          [&playback, is_running] { is_running ? playback.end_take() : playback.begin_take(); });
      work.game_has_keyboard = true;
    }
    ImGui::SameLine();
    if (button("Replay", "Go back to the take's start and play it", take == Take::Recorded)) {
      work.between_frames([&playback] { playback.replay_take(); });
    }
    if (take != Take::None) {
      ImGui::SameLine();
      label(fmt::format("{}{} frames",
                        take == Take::Recording   ? "recording, "
                        : take == Take::Replaying ? "replaying, "
                                                  : "",
                        playback.take_frames()),
            is_running ? theme::failure : theme::dim);
    }
    start_row("");
    ImGui::SetNextItemWidth(-em(7.4F));
    ImGui::InputText("##take", FieldText(take_stem_).get());
    ImGui::SameLine();
    if (button("Save##take", "Write the take as a state and a replay", take == Take::Recorded)) {
      work.later([&work, stem = take_stem_] {
        work.playback.save_take(stem);
        work.tell(
            fmt::format("Saved. Play it with --load-state {0}.state --replay {0}.json", stem));
      });
    }
  }

  std::string state_file_ = "game.state";
  std::string take_stem_ = "take";
};

}  // namespace

std::unique_ptr<Panel> make_time_panel() { return std::make_unique<TimePanel>(); }

}  // namespace windlass::tools
