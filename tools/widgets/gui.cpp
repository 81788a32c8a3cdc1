#include "tools/widgets/gui.h"

#include <SDL.h>
#include <backends/imgui_impl_opengl3.h>
#include <epoxy/gl.h>
#include <imgui_internal.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "engine/text/true_type.h"
#include "formats/base/error.h"
#include "tools/widgets/field_text.h"
#include "tools/widgets/overlay_window.h"
#include "tools/widgets/system_font.h"
#include "tools/widgets/theme.h"

namespace windlass::embedded {
std::span<const std::uint8_t> overlay_font();
}

namespace windlass::tools {
namespace {

void map_keys(ImGuiIO& io) {
  constexpr std::pair<ImGuiKey, SDL_Scancode> keys[] = {
      {ImGuiKey_Tab, SDL_SCANCODE_TAB},           {ImGuiKey_LeftArrow, SDL_SCANCODE_LEFT},
      {ImGuiKey_RightArrow, SDL_SCANCODE_RIGHT},  {ImGuiKey_UpArrow, SDL_SCANCODE_UP},
      {ImGuiKey_DownArrow, SDL_SCANCODE_DOWN},    {ImGuiKey_PageUp, SDL_SCANCODE_PAGEUP},
      {ImGuiKey_PageDown, SDL_SCANCODE_PAGEDOWN}, {ImGuiKey_Home, SDL_SCANCODE_HOME},
      {ImGuiKey_End, SDL_SCANCODE_END},           {ImGuiKey_Insert, SDL_SCANCODE_INSERT},
      {ImGuiKey_Delete, SDL_SCANCODE_DELETE},     {ImGuiKey_Backspace, SDL_SCANCODE_BACKSPACE},
      {ImGuiKey_Space, SDL_SCANCODE_SPACE},       {ImGuiKey_Enter, SDL_SCANCODE_RETURN},
      {ImGuiKey_Escape, SDL_SCANCODE_ESCAPE},     {ImGuiKey_KeyPadEnter, SDL_SCANCODE_KP_ENTER}};
  for (const auto& [key, code] : keys) {
    io.KeyMap[key] = code;
  }
  // Shortcuts go by the letter, wherever the keyboard has it.
  for (const auto& [key, letter] : {std::pair{ImGuiKey_A, SDLK_a},
                                    {ImGuiKey_C, SDLK_c},
                                    {ImGuiKey_V, SDLK_v},
                                    {ImGuiKey_X, SDLK_x},
                                    {ImGuiKey_Y, SDLK_y},
                                    {ImGuiKey_Z, SDLK_z}}) {
    io.KeyMap[key] = SDL_GetScancodeFromKey(letter);
  }
}

void add_gui_font(Bytes file, float pixels) {
  // Latin, Greek, Cyrillic and punctuation.
  static constexpr ImWchar ranges[] = {0x20, 0x17F, 0x370, 0x4FF, 0x2010, 0x203A, 0};
  ImFontConfig config;
  config.FontDataOwnedByAtlas = false;
  config.OversampleH = 2;
  config.RasterizerMultiply = 1.2F;
  ImGui::GetIO().Fonts->AddFontFromMemoryTTF(const_cast<std::uint8_t*>(file.data()),
                                             static_cast<int>(file.size()), std::round(pixels),
                                             &config, ranges);
  merge_system_glyphs(*ImGui::GetIO().Fonts, std::round(pixels));
}

ImGuiStyle overlay_style() {
  ImGuiStyle style;
  ImGui::StyleColorsDark(&style);
  const auto paint = [&](ImU32 colour, std::initializer_list<ImGuiCol> parts) {
    for (const ImGuiCol part : parts) {
      style.Colors[part] = ImGui::ColorConvertU32ToFloat4(colour);
    }
  };
  paint(theme::text, {ImGuiCol_Text});
  paint(theme::dim, {ImGuiCol_TextDisabled});
  paint(theme::panel, {ImGuiCol_WindowBg, ImGuiCol_Tab});
  paint(theme::raised, {ImGuiCol_PopupBg, ImGuiCol_TableHeaderBg, ImGuiCol_TitleBg,
                        ImGuiCol_TitleBgCollapsed, ImGuiCol_MenuBarBg});
  paint(theme::well, {ImGuiCol_FrameBg});
  paint(theme::control, {ImGuiCol_Button, ImGuiCol_Border, ImGuiCol_Separator,
                         ImGuiCol_TableBorderLight, ImGuiCol_TableBorderStrong,
                         ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_HeaderHovered});
  paint(theme::hovered, {ImGuiCol_ButtonHovered, ImGuiCol_TabHovered, ImGuiCol_ScrollbarGrab});
  paint(theme::selected, {ImGuiCol_Header, ImGuiCol_HeaderActive, ImGuiCol_TabActive,
                          ImGuiCol_ButtonActive, ImGuiCol_TitleBgActive});
  paint(theme::accent, {ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive,
                        ImGuiCol_PlotLines, ImGuiCol_PlotHistogram});
  paint(IM_COL32(255, 255, 255, 5), {ImGuiCol_TableRowBgAlt});
  paint(0, {ImGuiCol_ScrollbarBg});
  style.FramePadding = {7, 4};
  style.ItemSpacing = {6, 5};
  style.WindowPadding = {8, 6};
  style.IndentSpacing = 14;
  style.ScrollbarSize = 11;
  style.FrameRounding = style.GrabRounding = style.TabRounding = style.PopupRounding = 3;
  style.FrameBorderSize = 1;
  style.DisabledAlpha = 0.4F;
  return style;
}

/// As `WindowSettings::cursor`.
std::int32_t pointer_for(ImGuiMouseCursor cursor) {
  switch (cursor) {
    case ImGuiMouseCursor_TextInput: return -4;
    case ImGuiMouseCursor_ResizeNS: return -7;
    case ImGuiMouseCursor_ResizeEW: return -9;
    case ImGuiMouseCursor_Hand: return -21;
    default: return engine::WindowSettings::default_cursor;
  }
}

}  // namespace

Gui::Gui(OverlayWindow& window, float scale) : window_(window) {
  ImGui::CreateContext();
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.ConfigWindowsMoveFromTitleBarOnly = true;
  io.ClipboardUserData = &window;
  io.SetClipboardTextFn = [](void* platform, const char* text) {
    static_cast<OverlayWindow*>(platform)->set_clipboard(from_field_text(text));
  };
  io.GetClipboardTextFn = [](void* platform) {
    const std::string text = to_field_text(static_cast<OverlayWindow*>(platform)->clipboard());
    ImVector<char>& kept = GImGui->ClipboardHandlerData;
    kept.resize(static_cast<int>(text.size()) + 1);
    std::copy_n(text.c_str(), kept.size(), kept.begin());
    return static_cast<const char*>(kept.begin());
  };
  map_keys(io);
  if (!ImGui_ImplOpenGL3_Init("#version 330 core")) {
    ImGui::DestroyContext();
    fail("the overlay cannot load OpenGL. Use --no-overlay to play without it");
  }
  load_style(scale);
}

Gui::~Gui() {
  ImGui_ImplOpenGL3_Shutdown();
  ImGui::DestroyContext();
}

void Gui::load_style(float scale) {
  scale_ = scale;
  ImGui::GetStyle() = overlay_style();
  ImGui::GetStyle().ScaleAllSizes(scale);
  ImGui::GetIO().Fonts->Clear();
  add_gui_font(embedded::overlay_font(), 15 * scale);
  add_gui_font(engine::monospaced_font_file().bytes(), 14 * scale);
  // The next frame makes them again, with these fonts.
  ImGui_ImplOpenGL3_DestroyDeviceObjects();
}

void Gui::forget_input() {
  events_.clear();
  ImGuiIO& io = ImGui::GetIO();
  io.ClearInputKeys();
  std::ranges::fill(io.MouseDown, false);
  ImGui::ClearActiveID();
}

void Gui::feed_events() {
  ImGuiIO& io = ImGui::GetIO();
  // ImGui sees only the state at each frame, so whatever depends on an earlier event must wait.
  bool moved = false, clicked = false, keyed = false, typed = false;
  std::set<SDL_Scancode> changed_keys;
  for (; !events_.empty() && !clicked; events_.pop_front()) {
    const SDL_Event& event = events_.front();
    if (event.type == SDL_MOUSEMOTION) {
      io.MousePos = {float(event.motion.x), float(event.motion.y)};
      moved = true;
    } else if (event.type == SDL_MOUSEWHEEL) {
      io.MouseWheel += float(event.wheel.y);
      io.MouseWheelH += float(event.wheel.x);
    } else if (event.type == SDL_MOUSEBUTTONDOWN || event.type == SDL_MOUSEBUTTONUP) {
      const ImVec2 at(float(event.button.x), float(event.button.y));
      moved = moved || at.x != io.MousePos.x || at.y != io.MousePos.y;
      io.MousePos = at;
      if (moved || keyed || typed) {
        break;
      }
      const int button = event.button.button;
      io.MouseDown[button == SDL_BUTTON_LEFT    ? 0
                   : button == SDL_BUTTON_RIGHT ? 1
                                                : 2] = event.type == SDL_MOUSEBUTTONDOWN;
      clicked = true;
    } else if (event.type == SDL_TEXTINPUT) {
      // A field that is about to get the keyboard would drop the text.
      if (keyed || GImGui->NavMoveSubmitted || GImGui->NavNextActivateId != 0) {
        break;
      }
      io.AddInputCharactersUTF8(to_field_text(event.text.text).c_str());
      need_glyphs(event.text.text);
      typed = true;
    } else if ((event.type == SDL_KEYDOWN || event.type == SDL_KEYUP) && event.key.repeat == 0) {
      const SDL_Keysym key = event.key.keysym;
      const bool is_shortcut = (key.mod & (KMOD_CTRL | KMOD_GUI)) != 0;
      const bool acts = event.type == SDL_KEYDOWN &&
                        (is_shortcut || key.sym < SDLK_SPACE || key.sym >= SDLK_DELETE);
      if (keyed || (acts && (typed || changed_keys.contains(key.scancode)))) {
        break;
      }
      changed_keys.insert(key.scancode);
      keyed = acts;
      io.KeysDown[key.scancode] = event.type == SDL_KEYDOWN;
      io.KeyCtrl = is_shortcut;
      io.KeyShift = (key.mod & KMOD_SHIFT) != 0;
      io.KeyAlt = (key.mod & KMOD_ALT) != 0;
    }
  }
}

void Gui::begin_frame(float scale) {
  if (scale != scale_ || has_new_glyphs()) {
    load_style(scale);
  }
  ImGuiIO& io = ImGui::GetIO();
  int width = 0, height = 0, pixels_across = 0;
  SDL_GetWindowSize(window_.sdl_window(), &width, &height);
  SDL_GL_GetDrawableSize(window_.sdl_window(), &pixels_across, nullptr);
  io.DisplaySize = {float(width), float(height)};
  const float density = float(pixels_across) / float(std::max(width, 1));
  io.DisplayFramebufferScale = {density, density};
  const auto now = std::chrono::steady_clock::now();
  // After a stall, a key that is down must not seem to have been held.
  io.DeltaTime = std::clamp(std::chrono::duration<float>(now - last_frame_).count(), 1e-4F, 0.1F);
  last_frame_ = now;
  feed_events();
  ImGui_ImplOpenGL3_NewFrame();
  ImGui::NewFrame();
}

void Gui::end_frame() {
  ImGui::Render();
  // A panel may have made a texture, which binds it to be drawn on.
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
  window_.set_pointer(pointer_for(ImGui::GetMouseCursor()));
}

bool Gui::covers(engine::Point point) const {
  return std::any_of(GImGui->Windows.begin(), GImGui->Windows.end(), [&](ImGuiWindow* window) {
    return window->Active && (window->Flags & ImGuiWindowFlags_NoMouseInputs) == 0 &&
           window->Rect().Contains(ImVec2(point.x, point.y));
  });
}

bool Gui::holds_mouse() const {
  return !GImGui->OpenPopupStack.empty() || (ImGui::IsAnyItemActive() && ImGui::IsAnyMouseDown());
}

bool Gui::wants_text() const { return ImGui::GetIO().WantTextInput; }

}  // namespace windlass::tools
