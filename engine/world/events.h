#pragma once

#include <compare>
#include <cstdint>

#include "formats/datawin/objects.h"

namespace windlass::engine {

using formats::EventType;

struct EventKey {
  EventType type = EventType::Create;
  std::int32_t number = 0;

  auto operator<=>(const EventKey&) const = default;
};

namespace event {

constexpr EventKey other(std::int32_t number) { return {EventType::Other, number}; }

inline constexpr EventKey pre_create{EventType::PreCreate, 0};
inline constexpr EventKey create{EventType::Create, 0};
inline constexpr EventKey destroy{EventType::Destroy, 0};
inline constexpr EventKey clean_up{EventType::CleanUp, 0};

inline constexpr EventKey step{EventType::Step, 0};
inline constexpr EventKey begin_step{EventType::Step, 1};
inline constexpr EventKey end_step{EventType::Step, 2};

inline constexpr EventKey outside_room = other(0);
inline constexpr EventKey room_boundary = other(1);
inline constexpr EventKey game_start = other(2);
inline constexpr EventKey game_end = other(3);
inline constexpr EventKey room_start = other(4);
inline constexpr EventKey room_end = other(5);
inline constexpr EventKey no_more_lives = other(6);
inline constexpr EventKey animation_end = other(7);
inline constexpr EventKey path_end = other(8);
inline constexpr EventKey no_more_health = other(9);
constexpr EventKey user(std::int32_t number) { return other(10 + number); }
constexpr EventKey outside_view(std::int32_t view) { return other(40 + view); }
constexpr EventKey view_boundary(std::int32_t view) { return other(50 + view); }

inline constexpr EventKey draw{EventType::Draw, 0};
inline constexpr EventKey draw_gui{EventType::Draw, 64};
inline constexpr EventKey window_resize{EventType::Draw, 65};
inline constexpr EventKey draw_begin{EventType::Draw, 72};
inline constexpr EventKey draw_end{EventType::Draw, 73};
inline constexpr EventKey gui_begin{EventType::Draw, 74};
inline constexpr EventKey gui_end{EventType::Draw, 75};
inline constexpr EventKey pre_draw{EventType::Draw, 76};
inline constexpr EventKey post_draw{EventType::Draw, 77};

}  // namespace event
}  // namespace windlass::engine
