#include <fmt/core.h>

#include <utility>

#include "formats/datawin/entry_names.h"
#include "tools/editor/document/asset_edits.h"
#include "tools/editor/views/views.h"
#include "tools/widgets/system_font.h"
#include "tools/widgets/widgets.h"

namespace windlass::tools::editor {
namespace {

std::string_view member_name(const formats::GameData& game, std::optional<formats::AssetKind> kind,
                             std::int32_t index) {
  return kind ? formats::without_script_prefix(formats::asset_name(game, {*kind, index}))
              : formats::short_entry_name(game.code[index].name);
}

void show_member(Desk& desk, std::optional<formats::AssetKind> kind, std::int32_t index) {
  kind ? desk.show(formats::Asset{*kind, index}) : desk.show_entry(CodeId(index));
}

}  // namespace

void Browser::draw(Desk& desk) {
  if (!ImGui::BeginTabBar("browser")) {
    return;
  }
  const auto raised_if = [](bool wanted) { return wanted ? ImGuiTabItemFlags_SetSelected : 0; };
  if (ImGui::BeginTabItem("Assets", nullptr, raised_if(focuses_assets_))) {
    draw_assets(desk);
    ImGui::EndTabItem();
  }
  const bool wants_search = std::exchange(desk.has_new_results, false) || focuses_search_;
  if (ImGui::BeginTabItem("Search in code", nullptr, raised_if(wants_search))) {
    draw_search(desk);
    ImGui::EndTabItem();
  }
  ImGui::EndTabBar();
}

void Browser::filter(const formats::GameData& game) {
  groups_.clear();
  const auto add = [&](std::string_view title, std::optional<formats::AssetKind> kind,
                       std::size_t count, const auto& is_listed) {
    Group group{std::string(title), kind};
    for (std::int32_t i = 0; std::cmp_less(i, count); ++i) {
      const std::string_view name = member_name(game, kind, i);
      if (!name.empty() && is_listed(i, name) && matches_search(name, filter_)) {
        group.members.push_back(i);
      }
    }
    if (!group.members.empty()) {
      groups_.push_back(std::move(group));
    }
  };
  for (const formats::AssetKind kind : formats::table_kinds()) {
    add(formats::kind_title(kind), kind, formats::asset_count(game, kind),
        [&](std::int32_t, std::string_view name) {
          // The compiler makes a script of every function that has no name.
          return kind != formats::AssetKind::Script ||
                 (name.find('@') == std::string_view::npos &&
                  name.find("_gml_") == std::string_view::npos);
        });
  }
  add("All code", std::nullopt, game.code.size(),
      [&](std::int32_t i, std::string_view) { return !game.code[i].parent; });
}

void Browser::draw_assets(Desk& desk) {
  if (std::exchange(focuses_assets_, false)) {
    ImGui::SetKeyboardFocusHere();
  }
  const std::string before = filter_;
  search_box(filter_, "Find an asset (Ctrl+P)");
  const bool entered = ImGui::IsItemDeactivated() && key_pressed(SDL_SCANCODE_RETURN);
  filter_is_new_ = filter_ != before;
  if (std::exchange(generation_, desk.document.generation()) != generation_ || filter_is_new_) {
    filter(desk.document.game());
  }
  if (entered && !groups_.empty()) {
    // The one of just that name, else the first.
    std::pair best{groups_[0].kind, groups_[0].members[0]};
    bool is_exact = false;
    for (const Group& group : groups_) {
      for (const std::int32_t index : group.members) {
        if (!is_exact && member_name(desk.document.game(), group.kind, index) == filter_) {
          best = {group.kind, index};
          is_exact = true;
        }
      }
    }
    show_member(desk, best.first, best.second);
  }
  region("tree", {0, 0}, [&] {
    if (filter_.empty()) {
      for (const auto& [title, type] : {std::pair{"Game and mod", Subject::Type::Overview},
                                        std::pair{"Texts", Subject::Type::Texts}}) {
        if (ImGui::Selectable(title, desk.subject().type == type)) {
          desk.show(Subject{type});
        }
      }
    }
    for (const Group& group : groups_) {
      draw_group(desk, group);
    }
  });
}

void Browser::draw_group(Desk& desk, const Group& group) {
  if (filter_is_new_) {
    ImGui::SetNextItemOpen(!filter_.empty());
  }
  if (!ImGui::TreeNodeEx(group.title.c_str(), ImGuiTreeNodeFlags_SpanAvailWidth, "%s (%zu)",
                         group.title.c_str(), group.members.size())) {
    return;
  }
  const formats::GameData& game = desk.document.game();
  visible_rows(group.members.size(), [&](std::size_t row) {
    const std::int32_t index = group.members[row];
    const std::string name(member_name(game, group.kind, index));
    const std::string_view key =
        group.kind ? formats::asset_name(game, {*group.kind, index}) : game.code[index].name;
    const bool is_changed = group.kind ? !files_of(desk.document, {*group.kind, index}).empty()
                                       : desk.document.code().sources().contains(key);
    ImGui::PushStyleColor(ImGuiCol_Text, is_changed ? theme::warning : theme::text);
    if (ImGui::Selectable(name.c_str(), desk.subject().name == key)) {
      show_member(desk, group.kind, index);
    }
    ImGui::PopStyleColor();
    if (group.kind == formats::AssetKind::Sprite && ImGui::IsItemHovered()) {
      ImGui::BeginTooltip();
      sprite_picture(desk.game(), SpriteId(index), 0, {em(6), em(6)});
      ImGui::EndTooltip();
    }
  });
  ImGui::TreePop();
}

void Browser::draw_search(Desk& desk) {
  if (std::exchange(focuses_search_, false)) {
    ImGui::SetKeyboardFocusHere();
  }
  search_box(search_, "Type and press Enter (Ctrl+Shift+F)");
  if (ImGui::IsItemDeactivated() && key_pressed(SDL_SCANCODE_RETURN)) {
    desk.later([&desk, wanted = search_] {
      desk.results = desk.document.code().search(wanted);
      desk.results_title = '"' + wanted + '"';
    });
  }
  if (!desk.results_title.empty()) {
    wrapped_label(fmt::format("{}: {} found", desk.results_title, desk.results.size()));
  }
  region("results", {0, 0}, [&] {
    visible_rows(desk.results.size(), [&](std::size_t row) {
      const CodePlace& place = desk.results[row];
      const ImVec2 at = ImGui::GetCursorScreenPos();
      if (ImGui::Selectable("##place", false, 0, {0, em(2.1F)})) {
        desk.show(place);
      }
      const std::string where =
          fmt::format("{}:{}", formats::short_entry_name(place.key), place.line);
      tooltip(where + '\n' + place.excerpt);
      need_glyphs(place.excerpt);
      ImGui::GetWindowDrawList()->AddText(at, theme::accent, where.c_str());
      ImGui::GetWindowDrawList()->AddText({at.x, at.y + em(1)}, theme::text, place.excerpt.c_str());
    });
  });
}

}  // namespace windlass::tools::editor
