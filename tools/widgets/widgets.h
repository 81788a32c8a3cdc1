#pragma once

#include <SDL_scancode.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include <string>
#include <string_view>

#include "formats/base/id.h"
#include "formats/datawin/entry_names.h"
#include "tools/widgets/theme.h"

namespace windlass::formats {
struct Region;
}

namespace windlass::engine {
class Game;
class GpuTexture;
}  // namespace windlass::engine

// Small pieces that the panels share.
namespace windlass::tools {

/// A length in heights of the text, so that it follows the scale.
float em(float count);
ImFont* monospaced_font();

class MonospacedText {
 public:
  MonospacedText() { ImGui::PushFont(monospaced_font()); }
  ~MonospacedText() { ImGui::PopFont(); }
  MonospacedText(const MonospacedText&) = delete;
  MonospacedText& operator=(const MonospacedText&) = delete;
};

void label(std::string_view text, ImU32 colour = theme::text);
void wrapped_label(std::string_view text, ImU32 colour = theme::dim);
/// On the line of the controls beside it.
void inline_label(std::string_view text, ImU32 colour = theme::dim);
void heading(std::string_view text);
/// For the last item.
void tooltip(std::string_view text);
bool button(const char* text, std::string_view tip, bool enabled = true, float width = 0);
/// A button that stays lit.
bool toggle_button(const char* text, bool& on, std::string_view tip);
/// A width of 0 takes the rest of the line.
void search_box(std::string& text, const char* hint, float width = 0);
/// A field that changes `text` only when Enter is pressed, and says whether it was.
bool entered_text(const char* hint, std::string& text);
/// Whether each word of `search` is in `text`, in any case.
bool matches_search(std::string_view text, std::string_view search);
using formats::short_entry_name;

/// A key that is held repeats.
inline bool key_pressed(SDL_Scancode key) { return ImGui::IsKeyPressed(key); }
/// Ctrl with a lower-case letter, wherever the keyboard has that.
bool shortcut_pressed(char letter);

/// Remembers how deep ImGui is, so that drawing can go on after an exception.
class WindowStack {
 public:
  WindowStack();
  /// Ends all that has been begun since.
  void unwind() const;

 private:
  int windows_, ids_;
};

/// Calls `draw(index)` for those of `count` rows of equal height that can be seen.
template <typename Draw>
void visible_rows(std::size_t count, Draw draw) {
  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(count));
  while (clipper.Step()) {
    for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
      ImGui::PushID(row);
      draw(static_cast<std::size_t>(row));
      ImGui::PopID();
    }
  }
}

/// A scrolling part of a panel. A size of 0 takes what is left.
template <typename Draw>
void region(const char* id, ImVec2 size, Draw draw, ImGuiWindowFlags flags = 0) {
  ImGui::PushStyleColor(ImGuiCol_ChildBg, theme::well);
  const bool is_seen = ImGui::BeginChild(id, size, true, flags);
  ImGui::PopStyleColor();
  if (is_seen) {
    draw();
  }
  ImGui::EndChild();
}

ImTextureID texture_id(engine::GpuTexture& texture, bool smooth);
/// Small pictures grow by whole steps, so that their pixels stay even.
float zoom_to_fit(float width, float height, ImVec2 room);
// These three take up no room in the layout.
void paint_chequerboard(ImVec2 at, ImVec2 size);
void paint_texture(engine::GpuTexture& texture, ImVec2 at, ImVec2 size);
/// `at` is the top left of the whole picture, with the border that was cut off.
void paint_region(engine::Game& game, const formats::Region& part, ImVec2 at, float zoom);
/// A texture over a chequerboard, as large as fits `room`.
void texture_picture(engine::GpuTexture& texture, ImVec2 room);
/// The same for a frame of a sprite. It always takes up all of `room`.
void sprite_picture(engine::Game& game, SpriteId sprite, double frame, ImVec2 room);

}  // namespace windlass::tools
