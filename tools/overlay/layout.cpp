#include "tools/overlay/layout.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "tools/overlay/panels/panels.h"
#include "tools/session/live_mods.h"
#include "tools/widgets/widgets.h"

namespace windlass::tools {
namespace {

/// A bar that drags `share`, a part of `whole`.
void splitter(const char* id, ImVec2 at, ImVec2 size, float& share, float whole) {
  const bool is_upright = size.y > size.x;
  ImGui::SetCursorScreenPos(at);
  ImGui::InvisibleButton(id, size);
  const bool is_lit = ImGui::IsItemHovered() || ImGui::IsItemActive();
  if (is_lit) {
    ImGui::SetMouseCursor(is_upright ? ImGuiMouseCursor_ResizeEW : ImGuiMouseCursor_ResizeNS);
  }
  if (ImGui::IsItemActive()) {
    const ImVec2 moved = ImGui::GetIO().MouseDelta;
    share = std::clamp(share + (is_upright ? moved.x : moved.y) / whole, 0.16F, 0.84F);
  }
  ImGui::GetWindowDrawList()->AddRectFilled(at, ImGui::GetItemRectMax(),
                                            is_lit ? theme::accent : theme::control);
}

template <typename Draw>
void pane(const char* id, ImVec2 at, ImVec2 size, ImU32 colour, Draw draw) {
  ImGui::SetCursorScreenPos(at);
  ImGui::PushStyleColor(ImGuiCol_ChildBg, colour);
  const bool is_seen =
      ImGui::BeginChild(id, {std::max(size.x, 1.0F), std::max(size.y, 1.0F)}, false,
                        ImGuiWindowFlags_AlwaysUseWindowPadding | ImGuiWindowFlags_NoScrollbar |
                            ImGuiWindowFlags_NoScrollWithMouse);
  ImGui::PopStyleColor();
  if (is_seen) {
    draw();
  }
  ImGui::EndChild();
}

/// A message across the bottom of an area.
void draw_banner(const std::string& text, ImU32 colour, ImVec2 low, ImVec2 high) {
  const float margin = em(0.5F);
  const float wrap = high.x - low.x - 4 * margin;
  ImFont* font = monospaced_font();
  const ImVec2 size = font->CalcTextSizeA(font->FontSize, FLT_MAX, wrap, text.c_str());
  const ImVec2 corner(low.x + margin, std::max(low.y + margin, high.y - size.y - 3 * margin));
  const ImVec2 far(corner.x + size.x + 2 * margin, high.y - margin);
  ImDrawList& list = *ImGui::GetForegroundDrawList();
  list.AddRectFilled(corner, far, theme::rgb(0x17191D, 235), em(0.25F));
  list.AddRect(corner, far, colour, em(0.25F));
  list.PushClipRect(corner, far);
  list.AddText(font, font->FontSize, {corner.x + margin, corner.y + margin}, colour, text.c_str(),
               nullptr, wrap);
  list.PopClipRect();
}

void draw_messages(Workspace& work, const std::string& banner, ImVec2 low, ImVec2 high) {
  if (!banner.empty()) {
    draw_banner(banner, banner == work.mods.problem() ? theme::failure : theme::warning, low, high);
  } else if (std::chrono::steady_clock::now() < work.notice.until) {
    draw_banner(work.notice.text, work.notice.is_failure ? theme::failure : theme::good, low, high);
  }
}

}  // namespace

OverlayLayout::OverlayLayout() {
  for (const auto make :
       {make_instances_panel, make_globals_panel, make_code_panel, make_guests_panel,
        make_profiler_panel, make_assets_panel, make_debug_views_panel, make_settings_panel}) {
    main_.panels.push_back(make());
  }
  for (const auto make : {make_console_panel, make_watches_panel, make_breakpoints_panel,
                          make_time_panel, make_missing_panel}) {
    lower_.panels.push_back(make());
  }
}

OverlayLayout::~OverlayLayout() = default;

void OverlayLayout::Tabs::draw(const char* id, Workspace& work, std::string& chosen) {
  std::string wanted = std::exchange(is_new, false) ? chosen : "";
  for (const auto& panel : panels) {
    if (work.tab_to_show == panel->title()) {
      wanted = std::exchange(work.tab_to_show, "");
    }
  }
  if (!ImGui::BeginTabBar(id, ImGuiTabBarFlags_FittingPolicyScroll)) {
    return;
  }
  for (const auto& panel : panels) {
    const ImGuiTabItemFlags flags = wanted == panel->title() ? ImGuiTabItemFlags_SetSelected : 0;
    if (panel->applies(work) && ImGui::BeginTabItem(panel->title(), nullptr, flags)) {
      chosen = panel->title();
      if (ImGui::BeginChild("panel")) {
        panel->draw(work);
      }
      ImGui::EndChild();
      ImGui::EndTabItem();
    }
  }
  ImGui::EndTabBar();
}

void OverlayLayout::draw_open(Workspace& work, const std::string& banner) {
  OverlaySettings& settings = work.settings;
  const ImVec2 whole = ImGui::GetIO().DisplaySize;
  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize(whole);
  ImGui::Begin("overlay", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollWithMouse);
  const float bar = std::round(em(0.25F));
  const float top = ImGui::GetFrameHeight() + 2 * ImGui::GetStyle().WindowPadding.y;
  const float left = std::round(whole.x * settings.left_share);
  const float middle = top + std::round((whole.y - top) * settings.top_share);
  ImGui::PushClipRect({0, 0}, whole, false);
  pane("toolbar", {0, 0}, {whole.x, top}, theme::raised, [&] { draw_toolbar(work); });
  pane("game", {0, top}, {left, middle - top}, theme::backdrop, [&] { draw_game_view(work); });
  pane("lower", {0, middle + bar}, {left, whole.y - middle - bar}, theme::panel,
       [&] { lower_.draw("tabs", work, settings.lower_tab); });
  pane("main", {left + bar, top}, {whole.x - left - bar, whole.y - top}, theme::panel,
       [&] { main_.draw("tabs", work, settings.main_tab); });
  splitter("across", {0, middle}, {std::max(left, bar), bar}, settings.top_share, whole.y - top);
  splitter("upright", {left, top}, {bar, std::max(whole.y - top, bar + 1)}, settings.left_share,
           whole.x);
  ImGui::PopClipRect();
  ImGui::End();
  draw_messages(work, banner, {0, top}, {left, middle});
}

void OverlayLayout::draw_closed(Workspace& work, const std::string& banner, bool with_debug_views) {
  if (with_debug_views) {
    draw_floating_debug_views(work);
  }
  draw_messages(work, banner, {0, 0}, ImGui::GetIO().DisplaySize);
}

}  // namespace windlass::tools
