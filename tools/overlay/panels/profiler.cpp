#include <algorithm>
#include <numeric>

#include "engine/world/world.h"
#include "formats/datawin/game_data.h"
#include "tools/overlay/panels/panels.h"
#include "tools/widgets/widgets.h"

namespace windlass::tools {
namespace {

class ProfilerPanel : public Panel {
 public:
  const char* title() const override { return "Profiler"; }

  void draw(Workspace& work) override {
    draw_graph(work);
    engine::ScriptProfiler& profiler = work.profiler;
    toggle_button("Record", profiler.recording,
                  "Time each script and event, which slows them a little");
    ImGui::SameLine();
    if (ImGui::Button("Reset")) {
      profiler.reset();
    }
    ImGui::SameLine(0, em(1));
    ImGui::Checkbox("Events", &with_events_);
    ImGui::SameLine();
    ImGui::Checkbox("Scripts", &with_scripts_);
    ImGui::SameLine(0, em(1));
    label(profiler.recorded_frames() > 0
              ? fmt::format("For one frame, on average over {}", profiler.recorded_frames())
              : "Press Record to see where the time goes",
          theme::dim);
    draw_table(work);
  }

 private:
  using Row = engine::ScriptProfiler::Row;

  static void draw_graph(Workspace& work) {
    const std::vector<float>& times = work.profiler.frame_milliseconds();
    if (times.empty()) {
      return;
    }
    const float worst = std::ranges::max(times);
    const auto allowed = static_cast<float>(1000 / work.game.world().room.speed);
    const float top = std::max(worst, allowed) * 1.1F;
    label(fmt::format("Step and draw: {:.2f} ms on average, {:.2f} at worst. The line is a whole "
                      "frame, {:.1f} ms.",
                      std::accumulate(times.begin(), times.end(), 0.0) / double(times.size()),
                      worst, allowed),
          theme::dim);
    ImGui::Dummy({ImGui::GetContentRegionAvail().x, em(6)});
    const ImVec2 low = ImGui::GetItemRectMin(), high = ImGui::GetItemRectMax();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(low, high, theme::well);
    const auto height_of = [&](float time) { return high.y - (high.y - low.y) * time / top; };
    const float width = (high.x - low.x) / float(engine::ScriptProfiler::history_length);
    float x = high.x - width * float(times.size());
    for (const float time : times) {
      list.AddRectFilled({x, height_of(time)}, {x + width, high.y},
                         time > allowed ? theme::failure : theme::accent);
      x += width;
    }
    list.AddLine({low.x, height_of(allowed)}, {high.x, height_of(allowed)}, theme::warning);
  }

  std::vector<Row> sorted_rows(Workspace& work) const {
    const std::vector<formats::CodeEntry>& code = work.game.data().code;
    std::vector<Row> rows = work.profiler.rows();
    std::erase_if(rows, [&](const Row& row) {
      const bool is_script = code[row.entry.index()].name.find("Script_") != std::string::npos;
      return !(is_script ? with_scripts_ : with_events_);
    });
    const ImGuiTableSortSpecs* order = ImGui::TableGetSortSpecs();
    const int column = order != nullptr && order->SpecsCount > 0 ? order->Specs->ColumnIndex : 2;
    std::ranges::stable_sort(rows, std::greater(), [&](const Row& row) {
      return column == 1 ? double(row.calls) : column == 2 ? row.own_seconds : row.total_seconds;
    });
    return rows;
  }

  void draw_table(Workspace& work) const {
    if (!ImGui::BeginTable(
            "rows", 4,
            ImGuiTableFlags_Sortable | ImGuiTableFlags_RowBg | ImGuiTableFlags_ScrollY)) {
      return;
    }
    constexpr ImGuiTableColumnFlags figure = ImGuiTableColumnFlags_WidthFixed |
                                             ImGuiTableColumnFlags_NoSortAscending |
                                             ImGuiTableColumnFlags_PreferSortDescending;
    ImGui::TableSetupScrollFreeze(0, 1);
    ImGui::TableSetupColumn("Script or event", ImGuiTableColumnFlags_NoSort);
    ImGui::TableSetupColumn("Calls", figure, em(5.5F));
    ImGui::TableSetupColumn("Own ms", figure | ImGuiTableColumnFlags_DefaultSort, em(5.5F));
    ImGui::TableSetupColumn("Total ms", figure, em(5.5F));
    ImGui::TableHeadersRow();
    const std::vector<Row> rows = sorted_rows(work);
    const auto frames = double(work.profiler.recorded_frames());
    visible_rows(rows.size(), [&](std::size_t index) {
      const Row& row = rows[index];
      ImGui::TableNextColumn();
      const std::string name(short_entry_name(work.game.data().code[row.entry.index()].name));
      if (ImGui::Selectable(name.c_str(), false, ImGuiSelectableFlags_SpanAllColumns)) {
        work.reveal(row.entry, 0);
      }
      const MonospacedText monospaced;
      for (const std::string& text : {fmt::format("{:8.1f}", double(row.calls) / frames),
                                      fmt::format("{:8.3f}", row.own_seconds * 1000 / frames),
                                      fmt::format("{:8.3f}", row.total_seconds * 1000 / frames)}) {
        ImGui::TableNextColumn();
        label(text);
      }
    });
    ImGui::EndTable();
  }

  bool with_events_ = true;
  bool with_scripts_ = true;
};

}  // namespace

std::unique_ptr<Panel> make_profiler_panel() { return std::make_unique<ProfilerPanel>(); }

}  // namespace windlass::tools
