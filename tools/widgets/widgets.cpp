#include "tools/widgets/widgets.h"

#include <imgui_internal.h>

#include <algorithm>
#include <cmath>

#include "engine/assets/sprites.h"
#include "engine/draw/pages.h"
#include "engine/game.h"
#include "engine/platform/gl/gl_texture.h"
#include "formats/base/text.h"
#include "tools/widgets/field_text.h"

namespace windlass::tools {
namespace {

void chequerboard(ImVec2 at, ImVec2 size) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const float side = std::round(em(0.6F));
  list.AddRectFilled(at, {at.x + size.x, at.y + size.y}, theme::raised);
  for (int row = 0; float(row) * side < size.y; ++row) {
    for (int column = row % 2; float(column) * side < size.x; column += 2) {
      const ImVec2 from(float(column) * side, float(row) * side);
      list.AddRectFilled(
          {at.x + from.x, at.y + from.y},
          {at.x + std::min(from.x + side, size.x), at.y + std::min(from.y + side, size.y)},
          theme::control);
    }
  }
}

void add_picture(ImTextureID texture, ImVec2 low, ImVec2 high, ImVec2 from, ImVec2 to) {
  // Mesa 22's software renderer has a short cut for exact rectangles, which gets colours wrong.
  const ImVec2 skewed(high.x + 1.0F / 64, high.y + 1.0F / 64);
  ImGui::GetWindowDrawList()->AddImageQuad(texture, low, {high.x, low.y}, skewed, {low.x, high.y},
                                           from, {to.x, from.y}, to, {from.x, to.y});
}

/// Small pictures grow by whole steps, so that their pixels stay even.
float zoom_to_fit(float width, float height, ImVec2 room) {
  const float zoom = std::min(room.x / std::max(width, 1.0F), room.y / std::max(height, 1.0F));
  return zoom >= 1 ? std::min(std::floor(zoom), 8.0F) : std::max(zoom, 0.0F);
}

}  // namespace

float em(float count) { return count * ImGui::GetIO().Fonts->Fonts[0]->FontSize; }

ImFont* monospaced_font() { return ImGui::GetIO().Fonts->Fonts[1]; }

void label(std::string_view text, ImU32 colour) {
  text = text.empty() ? "" : text;
  ImGui::PushStyleColor(ImGuiCol_Text, colour);
  ImGui::TextUnformatted(text.data(), text.data() + text.size());
  ImGui::PopStyleColor();
}

void wrapped_label(std::string_view text, ImU32 colour) {
  ImGui::PushTextWrapPos();
  label(text, colour);
  ImGui::PopTextWrapPos();
}

void inline_label(std::string_view text, ImU32 colour) {
  ImGui::AlignTextToFramePadding();
  label(text, colour);
}

void heading(std::string_view text) {
  label(text, theme::accent);
  ImGui::Separator();
}

void tooltip(std::string_view text) {
  const bool has_lingered = ImGui::GetItemID() == 0 || GImGui->HoveredIdTimer > 0.5F;
  if (!text.empty() && has_lingered && ImGui::IsItemHovered() && !ImGui::IsItemActive()) {
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(em(32));
    label(text);
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
  }
}

bool button(const char* text, std::string_view tip, bool enabled, float width) {
  ImGui::BeginDisabled(!enabled);
  const bool pressed = ImGui::Button(text, {width, 0});
  ImGui::EndDisabled();
  tooltip(tip);
  return pressed;
}

bool toggle_button(const char* text, bool& on, std::string_view tip) {
  ImGui::PushStyleColor(ImGuiCol_Button, on ? theme::selected : theme::control);
  ImGui::PushStyleColor(ImGuiCol_ButtonHovered, on ? theme::selected : theme::hovered);
  const bool pressed = ImGui::Button(text);
  ImGui::PopStyleColor(2);
  tooltip(tip);
  on = on != pressed;
  return pressed;
}

void search_box(std::string& text, const char* hint, float width) {
  ImGui::SetNextItemWidth(width > 0 ? width : -FLT_MIN);
  ImGui::PushID(hint);
  ImGui::InputTextWithHint("##search", hint, FieldText(text).get(),
                           ImGuiInputTextFlags_AutoSelectAll);
  ImGui::PopID();
}

bool entered_text(const char* hint, std::string& text) {
  std::string draft = text;
  const bool entered = ImGui::InputTextWithHint("##entered", hint, FieldText(draft).get(),
                                                ImGuiInputTextFlags_EnterReturnsTrue);
  text = entered ? draft : text;
  return entered;
}

bool matches_search(std::string_view text, std::string_view search) {
  const std::string lower = search.empty() ? "" : ascii_lower(text);
  while (!search.empty()) {
    const std::string_view word = search.substr(0, search.find(' '));
    if (lower.find(ascii_lower(word)) == std::string::npos) {
      return false;
    }
    search.remove_prefix(std::min(search.size(), word.size() + 1));
  }
  return true;
}

ImTextureID texture_id(engine::GpuTexture& texture, bool smooth) {
  auto& own = static_cast<engine::GlTexture&>(texture);
  own.settle();
  own.bind(0, {.interpolate = smooth});
  // NOLINTNEXTLINE(performance-no-int-to-ptr): ImGui's back end takes the name in a pointer.
  return reinterpret_cast<ImTextureID>(static_cast<std::uintptr_t>(own.name()));
}

void texture_picture(engine::GpuTexture& texture, ImVec2 room) {
  const float zoom = zoom_to_fit(float(texture.width), float(texture.height), room);
  const ImVec2 size(float(texture.width) * zoom, float(texture.height) * zoom);
  chequerboard(ImGui::GetCursorScreenPos(), size);
  ImGui::Dummy(size);
  add_picture(texture_id(texture, zoom < 1), ImGui::GetItemRectMin(), ImGui::GetItemRectMax(),
              {0, 0}, {1, 1});
}

void sprite_picture(engine::Game& game, SpriteId sprite, double frame, ImVec2 room) {
  ImVec2 at = ImGui::GetCursorScreenPos();
  ImGui::Dummy(room);
  const formats::Sprite* found = game.topic<engine::Sprites>().find(sprite);
  if (found == nullptr || !ImGui::IsItemVisible()) {
    return;
  }
  const formats::Region* part = game.topic<engine::Regions>().find(engine::frame_of(*found, frame));
  engine::GpuTexture* page =
      part != nullptr ? game.topic<engine::Pages>().texture(part->page) : nullptr;
  if (page == nullptr) {
    return;
  }
  const float zoom = zoom_to_fit(part->full_width, part->full_height, room);
  const auto scaled = [&](int pixels) { return float(pixels) * zoom; };
  chequerboard(at, room);
  at.x += std::floor((room.x - scaled(part->full_width)) / 2) + scaled(part->target_x);
  at.y += std::floor((room.y - scaled(part->full_height)) / 2) + scaled(part->target_y);
  const auto on_page = [&](int x, int y) {
    return ImVec2(float(x) / float(page->width), float(y) / float(page->height));
  };
  add_picture(texture_id(*page, false), at,
              {at.x + scaled(part->target_width), at.y + scaled(part->target_height)},
              on_page(part->x, part->y), on_page(part->x + part->width, part->y + part->height));
}

}  // namespace windlass::tools
