#pragma once

#include <imgui.h>

namespace windlass::tools::theme {

constexpr ImU32 rgb(ImU32 hex, ImU32 alpha = 255) {
  return IM_COL32(hex >> 16, hex >> 8 & 255, hex & 255, alpha);
}

inline constexpr ImU32 backdrop = rgb(0x101114);
inline constexpr ImU32 well = rgb(0x17191D);
inline constexpr ImU32 panel = rgb(0x202328);
inline constexpr ImU32 raised = rgb(0x2A2E35);
inline constexpr ImU32 control = rgb(0x353A43);
inline constexpr ImU32 hovered = rgb(0x475060);
inline constexpr ImU32 selected = rgb(0x2B4F7E);
inline constexpr ImU32 accent = rgb(0x6CB0FF);

inline constexpr ImU32 text = rgb(0xDDE1E7);
inline constexpr ImU32 dim = rgb(0x8C94A1);
inline constexpr ImU32 good = rgb(0x7FD68B);
inline constexpr ImU32 warning = rgb(0xF2C766);
inline constexpr ImU32 failure = rgb(0xFF7B72);

inline constexpr ImU32 keyword = rgb(0xD09BF5);
inline constexpr ImU32 call = rgb(0x7DBBFF);
inline constexpr ImU32 number = rgb(0xF0A873);
inline constexpr ImU32 string = rgb(0xA5D68A);

}  // namespace windlass::tools::theme
