#include "tools/overlay/workspace/value_tree.h"

#include <algorithm>

#include "engine/assets/sprites.h"
#include "engine/world/world.h"
#include "formats/datawin/game_data.h"
#include "tools/overlay/workspace/workspace.h"
#include "tools/widgets/field_text.h"
#include "tools/widgets/widgets.h"

namespace windlass::tools {
namespace {

ImU32 value_colour(const vm::Value& value) {
  if (value.kind() == vm::Kind::Bool) {
    return theme::keyword;
  }
  return value.is_number() ? theme::number : value.is_string() ? theme::string : theme::dim;
}

/// GML for a value, to begin an edit with.
std::string editable_text(engine::Game& game, const vm::Value& value) {
  if (!value.is_string()) {
    return value.is_array() || value.is_object() ? "" : engine::value_summary(game, value);
  }
  const bool has_escapes = game.data().version.is_studio2();
  std::string text = "\"";
  for (const char character : value.as_string()) {
    switch (character) {
      case '"': text += has_escapes ? R"(\")" : R"(" + '"' + ")"; break;
      case '\n': text += has_escapes ? R"(\n)" : R"(" + chr(10) + ")"; break;
      case '\r': text += has_escapes ? R"(\r)" : R"(" + chr(13) + ")"; break;
      case '\\': text += has_escapes ? R"(\\)" : R"(\)"; break;
      default: text += character;
    }
  }
  return text + '"';
}

/// What a number seems to stand for.
std::string meaning_of(engine::Game& game, const engine::ValuePath& path, const vm::Value& value) {
  if (!value.is_number()) {
    return {};
  }
  const vm::Value& name = path.keys.back().name;
  if (name.is_string() &&
      (name.as_string() == "sprite_index" || name.as_string() == "mask_index")) {
    const formats::Sprite* sprite = game.topic<engine::Sprites>().find(SpriteId(value.to_int32()));
    return sprite != nullptr ? sprite->name : "";
  }
  const engine::Instance* instance = game.world().roster.find(engine::InstanceId(value.to_int32()));
  return instance != nullptr ? game.world().objects[instance->object].name : "";
}

void value_menu(Workspace& work, const engine::ValuePath& path, const vm::Value& value) {
  if (!ImGui::BeginPopup("menu")) {
    return;
  }
  ImGui::PushFont(nullptr);
  const engine::Watch* found = work.watches.find(path);
  const engine::Watch watch = found != nullptr ? *found : engine::Watch();
  const bool lasts = path.root != engine::ValuePath::Root::Call;
  if (ImGui::MenuItem("Watch", nullptr, found != nullptr, lasts)) {
    found != nullptr ? work.watches.unpin(path) : void(work.watches.pin(path));
    work.tab_to_show = "Watches";
  }
  if (ImGui::MenuItem("Freeze", nullptr, watch.frozen.has_value(),
                      lasts && !value.is_array() && !value.is_object())) {
    work.watches.freeze(path, !watch.frozen);
  }
  if (ImGui::MenuItem("Stop when it changes", nullptr, watch.stops_on_change, lasts)) {
    work.watches.stop_on_change(path, !watch.stops_on_change);
  }
  ImGui::Separator();
  if (ImGui::MenuItem("Copy the value")) {
    work.window.set_clipboard(value.is_string() ? value.as_string()
                                                : engine::value_summary(work.game, value));
  }
  ImGui::PopFont();
  ImGui::EndPopup();
}

}  // namespace

bool ValueTree::begin_table(const char* id) {
  ImGui::PushStyleVar(ImGuiStyleVar_CellPadding, {em(0.3F), em(0.1F)});
  const bool is_seen = ImGui::BeginTable(
      id, 2, ImGuiTableFlags_Resizable | ImGuiTableFlags_RowBg | ImGuiTableFlags_NoBordersInBody);
  if (!is_seen) {
    ImGui::PopStyleVar();
    return false;
  }
  ImGui::TableSetupColumn("Name", ImGuiTableColumnFlags_WidthStretch, 0.45F);
  ImGui::TableSetupColumn("Value", ImGuiTableColumnFlags_WidthStretch, 0.55F);
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {em(0.1F), 0});
  return true;
}

void ValueTree::end_table() {
  ImGui::PopStyleVar();
  ImGui::EndTable();
  ImGui::PopStyleVar();
}

bool ValueTree::begin_group(const std::string& title, bool open_at_first) {
  ImGui::TableNextRow();
  ImGui::TableNextColumn();
  ImGui::PushStyleColor(ImGuiCol_Text, theme::accent);
  const bool is_open =
      ImGui::TreeNodeEx(title.c_str(), ImGuiTreeNodeFlags_SpanFullWidth |
                                           (open_at_first ? ImGuiTreeNodeFlags_DefaultOpen : 0));
  ImGui::PopStyleColor();
  return is_open;
}

void ValueTree::end_group() { ImGui::TreePop(); }

void ValueTree::rows(Workspace& work, const engine::ValuePath& owner, std::string_view search) {
  constexpr int page = 200;
  const ImGuiID key = ImGui::GetID("rows shown");
  const auto limit = static_cast<std::size_t>(ImGui::GetStateStorage()->GetInt(key, page));
  std::vector<engine::Member> members =
      engine::members_of(work.game, owner, search.empty() ? limit + 1 : SIZE_MAX);
  std::erase_if(members, [&](const auto& member) { return !matches_search(member.label, search); });
  rows(work, owner, std::span(members).first(std::min(limit, members.size())));
  if (members.empty() || members.size() > limit) {
    ImGui::TableNextRow();
    ImGui::TableNextColumn();
    ImGui::Indent(ImGui::GetTreeNodeToLabelSpacing());
    if (members.empty()) {
      label("none", theme::dim);
    } else if (ImGui::SmallButton("Show more")) {
      ImGui::GetStateStorage()->SetInt(key, static_cast<int>(2 * limit));
    }
    ImGui::Unindent(ImGui::GetTreeNodeToLabelSpacing());
  }
}

void ValueTree::rows(Workspace& work, const engine::ValuePath& owner,
                     std::span<const engine::Member> members, std::string_view search) {
  const MonospacedText monospaced;
  for (const engine::Member& member : members) {
    if (matches_search(member.label, search)) {
      ImGui::PushID(member.label.c_str());
      row(work, owner.then(member.key), member);
      ImGui::PopID();
    }
  }
}

void ValueTree::row(Workspace& work, const engine::ValuePath& path, const engine::Member& member) {
  const vm::Value& value = member.value;
  const bool unfolds =
      value.is_array() || (value.is_object() && value.as_object().type != vm::Object::Type::Method);
  const engine::Watch* watch = work.watches.find(path);
  ImGui::TableNextRow();
  ImGui::TableNextColumn();
  ImGui::PushStyleColor(ImGuiCol_Text, watch != nullptr ? theme::warning : theme::text);
  const bool is_open = ImGui::TreeNodeEx(
      "node", ImGuiTreeNodeFlags_SpanFullWidth | (unfolds ? 0 : ImGuiTreeNodeFlags_Leaf), "%s",
      member.label.c_str());
  ImGui::PopStyleColor();
  const bool is_seen = ImGui::IsItemVisible();
  const bool wants_menu = ImGui::IsItemClicked(ImGuiMouseButton_Right);
  ImGui::TableNextColumn();
  if (wants_menu) {
    ImGui::OpenPopup("menu");
  }
  if (is_seen || edited_ == path) {
    value_cell(work, path, value);
  }
  if (is_open && unfolds) {
    rows(work, path);
  }
  if (is_open) {
    ImGui::TreePop();
  }
}

void ValueTree::value_cell(Workspace& work, const engine::ValuePath& path, const vm::Value& value) {
  if (edited_ == path) {
    editor(work);
    return;
  }
  const float start = ImGui::GetCursorPosX();
  if (ImGui::Selectable("##value")) {
    edited_ = path;
    draft_ = editable_text(work.game, value);
    frames_edited_ = 0;
  }
  ImGui::OpenPopupOnItemClick("menu");
  ImGui::SameLine();
  ImGui::SetCursorPosX(start);
  label(engine::value_summary(work.game, value), value_colour(value));
  const engine::Watch* watch = work.watches.find(path);
  const bool is_frozen = watch != nullptr && watch->frozen;
  ImGui::SameLine();
  label(is_frozen ? "frozen" : meaning_of(work.game, path, value),
        is_frozen ? theme::accent : theme::dim);
  value_menu(work, path, value);
}

void ValueTree::editor(Workspace& work) {
  if (frames_edited_++ == 0) {
    ImGui::SetKeyboardFocusHere();
  }
  ImGui::SetNextItemWidth(-FLT_MIN);
  const bool entered =
      ImGui::InputText("##draft", FieldText(draft_).get(),
                       ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
  if (entered && !draft_.empty() && edited_) {
    work.assign(*edited_, draft_);
  }
  if (entered || (frames_edited_ > 3 && !ImGui::IsItemActive())) {
    edited_.reset();
  }
}

}  // namespace windlass::tools
