#include "tools/widgets/widgets.h"

#include <SDL_keyboard.h>
#include <imgui_internal.h>

#include <algorithm>
#include <cmath>

#include "engine/assets/sprites.h"
#include "engine/draw/pages.h"
#include "engine/game.h"
#include "engine/platform/gl/gl_texture.h"
#include "formats/base/text.h"
#include "tools/widgets/field_text.h"
#include "tools/widgets/system_font.h"

namespace windlass::tools {
namespace {

void add_picture(ImTextureID texture, ImVec2 low, ImVec2 high, ImVec2 from, ImVec2 to) {
  // Mesa 22's software renderer has a short cut for exact rectangles, which gets colours wrong.
  const ImVec2 skewed(high.x + 1.0F / 64, high.y + 1.0F / 64);
  ImGui::GetWindowDrawList()->AddImageQuad(texture, low, {high.x, low.y}, skewed, {low.x, high.y},
                                           from, {to.x, from.y}, to, {from.x, to.y});
}

}  // namespace

float em(float count) { return count * ImGui::GetIO().Fonts->Fonts[0]->FontSize; }

ImFont* monospaced_font() { return ImGui::GetIO().Fonts->Fonts[1]; }

void label(std::string_view text, ImU32 colour) {
  text = text.empty() ? "" : text;
  need_glyphs(text);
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

float zoom_to_fit(float width, float height, ImVec2 room) {
  const float zoom = std::min(room.x / std::max(width, 1.0F), room.y / std::max(height, 1.0F));
  return zoom >= 1 ? std::min(std::floor(zoom), 8.0F) : std::max(zoom, 0.0F);
}

void paint_chequerboard(ImVec2 at, ImVec2 size) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const float side = std::round(em(0.6F));
  list.AddRectFilled(at, {at.x + size.x, at.y + size.y}, theme::raised);
  // Only the squares that can be seen, as a zoomed picture may be vast.
  const ImVec2 low = list.GetClipRectMin(), high = list.GetClipRectMax();
  const ImVec2 end(std::min(size.x, high.x - at.x), std::min(size.y, high.y - at.y));
  const int first_column = std::max(0, static_cast<int>((low.x - at.x) / side)) / 2 * 2;
  for (int row = std::max(0, static_cast<int>((low.y - at.y) / side)); float(row) * side < end.y;
       ++row) {
    for (int column = first_column + row % 2; float(column) * side < end.x; column += 2) {
      const ImVec2 from(float(column) * side, float(row) * side);
      list.AddRectFilled(
          {at.x + from.x, at.y + from.y},
          {at.x + std::min(from.x + side, size.x), at.y + std::min(from.y + side, size.y)},
          theme::control);
    }
  }
}

void paint_texture(engine::GpuTexture& texture, ImVec2 at, ImVec2 size) {
  add_picture(texture_id(texture, size.x < float(texture.width)), at,
              {at.x + size.x, at.y + size.y}, {0, 0}, {1, 1});
}

void paint_region(engine::Game& game, const formats::Region& part, ImVec2 at, float zoom) {
  engine::GpuTexture* page = game.topic<engine::Pages>().texture(part.page);
  if (page == nullptr) {
    return;
  }
  const auto on_screen = [&](int x, int y) {
    return ImVec2(at.x + float(part.target_x + x) * zoom, at.y + float(part.target_y + y) * zoom);
  };
  const auto on_page = [&](int x, int y) {
    return ImVec2(float(part.x + x) / float(page->width), float(part.y + y) / float(page->height));
  };
  add_picture(texture_id(*page, false), on_screen(0, 0),
              on_screen(part.target_width, part.target_height), on_page(0, 0),
              on_page(part.width, part.height));
}

void texture_picture(engine::GpuTexture& texture, ImVec2 room) {
  const float zoom = zoom_to_fit(float(texture.width), float(texture.height), room);
  const ImVec2 at = ImGui::GetCursorScreenPos();
  const ImVec2 size(float(texture.width) * zoom, float(texture.height) * zoom);
  ImGui::Dummy(size);
  paint_chequerboard(at, size);
  paint_texture(texture, at, size);
}

void sprite_picture(engine::Game& game, SpriteId sprite, double frame, ImVec2 room) {
  const ImVec2 at = ImGui::GetCursorScreenPos();
  ImGui::Dummy(room);
  const formats::Sprite* found = game.topic<engine::Sprites>().find(sprite);
  if (found == nullptr || !ImGui::IsItemVisible()) {
    return;
  }
  const formats::Region* part = game.topic<engine::Regions>().find(engine::frame_of(*found, frame));
  if (part == nullptr) {
    return;
  }
  const float zoom = zoom_to_fit(part->full_width, part->full_height, room);
  paint_chequerboard(at, room);
  paint_region(game, *part,
               {at.x + std::floor((room.x - float(part->full_width) * zoom) / 2),
                at.y + std::floor((room.y - float(part->full_height) * zoom) / 2)},
               zoom);
}

bool shortcut_pressed(char letter) {
  return ImGui::GetIO().KeyCtrl && !ImGui::GetIO().KeyAlt &&
         key_pressed(SDL_GetScancodeFromKey(letter));
}

WindowStack::WindowStack()
    : windows_(GImGui->CurrentWindowStack.Size), ids_(GImGui->CurrentWindow->IDStack.Size) {}

void WindowStack::unwind() const {
  while (GImGui->CurrentWindowStack.Size > windows_) {
    ImGui::ErrorCheckEndWindowRecover(nullptr);
    (GImGui->CurrentWindow->Flags & ImGuiWindowFlags_ChildWindow) != 0 ? ImGui::EndChild()
                                                                       : ImGui::End();
  }
  ImGui::ErrorCheckEndWindowRecover(nullptr);
  while (GImGui->CurrentWindow->IDStack.Size < ids_) {
    ImGui::PushID(0);
  }
}

}  // namespace windlass::tools
