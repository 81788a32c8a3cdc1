#include "tools/editor/desk/asset_widgets.h"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <utility>

#include "engine/assets/sprites.h"
#include "engine/draw/pages.h"
#include "engine/game.h"
#include "tools/editor/document/asset_edits.h"
#include "tools/widgets/field_text.h"
#include "tools/widgets/overlay_window.h"
#include "tools/widgets/system_font.h"
#include "tools/widgets/widgets.h"

namespace windlass::tools::editor {
namespace {

using formats::AssetKind;

/// The kind of asset that a key of an asset's JSON names.
std::optional<AssetKind> kind_named_by(AssetKind owner, std::string_view key) {
  if (key == "mask") {
    return owner == AssetKind::Object ? std::optional(AssetKind::Sprite) : std::nullopt;
  }
  if (key == "group" && owner == AssetKind::Sound) {
    return AssetKind::AudioGroup;
  }
  if (key == "parent" || key == "follows") {
    return AssetKind::Object;
  }
  return key == "sprite" || key == "background" ? formats::find_kind(key) : std::nullopt;
}

std::vector<const char*> choices_for(std::string_view key) {
  if (key == "mask") {
    return {"box", "precise", "rotated_box"};
  }
  if (key == "box_mode") {
    return {"automatic", "full", "manual"};
  }
  return key == "speed_unit" ? std::vector{"per_second", "per_step"} : std::vector<const char*>();
}

/// These have editors of their own, or are no properties that a person would type.
bool is_left_out(std::string_view key) {
  constexpr auto keys = std::to_array<std::string_view>(
      {"instances", "tiles", "layers", "events", "glyphs", "index", "creation_code"});
  return std::ranges::find(keys, key) != keys.end();
}

/// Each of these says whether the person has finished changing the value.
bool edit_text_value(std::string_view key, Json& value) {
  std::string text = value.get<std::string>();
  if (const std::vector<const char*> choices = choices_for(key); !choices.empty()) {
    const std::string before = text;
    if (ImGui::BeginCombo("##value", before.c_str())) {
      for (const char* choice : choices) {
        text = ImGui::Selectable(choice, before == choice) ? choice : text;
      }
      ImGui::EndCombo();
    }
    value = text;
    return text != before;
  }
  need_glyphs(text);
  ImGui::InputText("##value", FieldText(text).get());
  value = text;
  return ImGui::IsItemDeactivatedAfterEdit();
}

bool edit_plain_value(Desk& desk, AssetKind owner, std::string_view key, Json& value) {
  if (const auto kind = kind_named_by(owner, key); kind && (value.is_null() || value.is_string())) {
    const auto chosen =
        asset_picker(desk, "##value", *kind, value.is_null() ? "" : value.get<std::string>(), true);
    if (chosen) {
      value = chosen->index < 0 ? Json() : Json(formats::asset_name(desk.document.game(), *chosen));
    }
    return chosen.has_value();
  }
  if (value.is_boolean()) {
    return ImGui::Checkbox("##value", &value.get_ref<bool&>());
  }
  if (value.is_number()) {
    auto number = value.get<double>();
    if (ImGui::InputDouble("##value", &number, 0, 0, "%.10g")) {
      const bool is_whole = std::abs(number) < 1e15 && number == std::trunc(number);
      value = is_whole ? Json(static_cast<std::int64_t>(number)) : Json(number);
    }
    return ImGui::IsItemDeactivatedAfterEdit();
  }
  if (value.is_string()) {
    return edit_text_value(key, value);
  }
  inline_label("none");
  return false;
}

bool edit_value(Desk& desk, AssetKind owner, const std::string& key, Json& value) {
  bool is_done = false;
  ImGui::PushID(key.c_str());
  if (!value.is_structured()) {
    inline_label(key);
    ImGui::SameLine(
        std::max(em(9), ImGui::GetItemRectMax().x - ImGui::GetWindowPos().x + em(0.4F)));
    ImGui::SetNextItemWidth(-FLT_MIN);
    is_done = edit_plain_value(desk, owner, key, value);
  } else if (ImGui::TreeNode(key.c_str())) {
    for (const auto& item : value.items()) {
      is_done = edit_value(desk, owner, item.key(), item.value()) || is_done;
    }
    ImGui::TreePop();
  }
  ImGui::PopID();
  return is_done;
}

}  // namespace

std::optional<formats::Asset> asset_picker(Desk& desk, const char* id, AssetKind kind,
                                           std::string_view current, bool allows_none) {
  const std::string shown(current.empty() ? "none" : current);
  if (!ImGui::BeginCombo(id, shown.c_str(), ImGuiComboFlags_HeightLargest)) {
    return std::nullopt;
  }
  // Only one list is open at a time.
  static std::string search;
  if (ImGui::IsWindowAppearing()) {
    search.clear();
    ImGui::SetKeyboardFocusHere();
  }
  search_box(search, "Find", em(18));
  const formats::GameData& game = desk.document.game();
  std::vector<formats::Asset> found;
  for (auto i = allows_none && search.empty() ? -1 : 0;
       std::cmp_less(i, formats::asset_count(game, kind)); ++i) {
    const std::string_view name = formats::asset_name(game, {kind, i});
    if (i < 0 || (!name.empty() && matches_search(name, search))) {
      found.push_back({kind, i});
    }
  }
  std::optional<formats::Asset> chosen;
  if (!found.empty() && key_pressed(SDL_SCANCODE_RETURN)) {
    chosen = found[0];
  }
  region("names", {em(18), em(18)}, [&] {
    visible_rows(found.size(), [&](std::size_t row) {
      const std::string name(found[row].index < 0 ? "none" : formats::asset_name(game, found[row]));
      chosen = ImGui::Selectable(name.c_str(), name == shown) ? found[row] : chosen;
    });
  });
  if (chosen) {
    ImGui::CloseCurrentPopup();
  }
  ImGui::EndCombo();
  return chosen;
}

ImVec2 region_picture(Desk& desk, RegionId id, float zoom) {
  const ImVec2 at = ImGui::GetCursorScreenPos();
  if (const formats::Region* part = desk.game().topic<engine::Regions>().find(id)) {
    const ImVec2 size(float(part->full_width) * zoom, float(part->full_height) * zoom);
    ImGui::Dummy(size);
    paint_chequerboard(at, size);
    paint_region(desk.game(), *part, at, zoom);
  }
  return at;
}

void entry_button(Desk& desk, const char* text, CodeId entry, const std::string& name_if_new) {
  const formats::GameData& game = desk.document.game();
  const bool exists = entry.within(game.code);
  if (!button(text, exists ? "Open it" : "There is none yet. Make it", game.has_bytecode)) {
    return;
  }
  if (exists) {
    desk.show_entry(entry);
  } else {
    desk.later([&desk, name_if_new] {
      add_entry(desk.document, name_if_new);
      desk.show(CodePlace{name_if_new});
    });
  }
}

PropertyEditor::PropertyEditor() : values_(std::make_unique<Json>()) {}

PropertyEditor::~PropertyEditor() = default;

void PropertyEditor::draw(Desk& desk, formats::Asset asset) {
  if (std::exchange(*is_outdated_, false) || generation_ != desk.document.generation()) {
    generation_ = desk.document.generation();
    *values_ = asset_properties(desk.document.game(), asset);
  }
  if (!values_->is_object()) {
    wrapped_label("A mod has no properties for this kind of asset.");
    return;
  }
  for (const auto& item : values_->items()) {
    if (!is_left_out(item.key()) && edit_value(desk, asset.kind, item.key(), item.value())) {
      desk.later([&desk, asset, key = item.key(), value = item.value(), outdated = is_outdated_] {
        *outdated = true;
        set_property(desk.document, asset, key, value);
      });
    }
  }
}

void draw_asset_heading(Desk& desk, formats::Asset asset) {
  const std::string name(formats::asset_name(desk.document.game(), asset));
  inline_label(name, theme::accent);
  ImGui::SameLine();
  inline_label(fmt::format("{} {}", formats::kind_name(asset.kind), asset.index));
  ImGui::SameLine(0, em(1));
  if (button("Find uses", "List the code that names it", desk.document.game().has_bytecode)) {
    desk.find_uses(name);
  }
  if (const std::string_view filter = replacement_filter(asset.kind); !filter.empty()) {
    ImGui::SameLine();
    if (button("Replace…", "Choose a file, or drop one on the window")) {
      desk.later([&desk, asset, filter] {
        if (const auto path = desk.window.ask_file(filter, "", false)) {
          replace_from_file(desk.document, asset, *path, desk.shown_frame);
        }
      });
    }
  }
  ImGui::SameLine();
  if (button("Revert", "Remove this asset's files from the mod",
             !files_of(desk.document, asset).empty())) {
    desk.later([&desk, asset] { revert_asset(desk.document, asset); });
  }
}

}  // namespace windlass::tools::editor
