#include <algorithm>
#include <cstdint>

#include "tools/compiler/official_names.h"

namespace windlass::tools::compiler {
namespace {

struct VariableGroup {
  VariableTraits traits;
  std::string_view names;
  formats::Release since{0};
  formats::Release until{UINT32_MAX};
};

constexpr VariableTraits own_variable{};
constexpr VariableTraits own_fixed_variable{.is_read_only = true};
constexpr VariableTraits shared_variable{.is_global = true};
constexpr VariableTraits shared_fixed_variable{.is_global = true, .is_read_only = true};
constexpr VariableTraits shared_array_variable{.is_global = true, .is_array = true};

constexpr VariableGroup variable_groups[] = {
    {own_variable,
     "x y xprevious yprevious xstart ystart hspeed vspeed direction speed friction gravity "
     "gravity_direction alarm solid visible persistent depth sprite_index mask_index "
     "image_: index single xscale yscale angle alpha blend speed "
     "path_: position positionprevious speed scale orientation endaction "
     "timeline_: index position speed running loop "
     "phy_: rotation position_x position_y angular_velocity linear_velocity_x linear_velocity_y "
     "speed_x speed_y angular_damping linear_damping bullet fixed_rotation active "
     "position_xprevious position_yprevious"},
    {own_fixed_variable,
     "id object_index image_number path_index bbox_: left right top bottom "
     "sprite_: width height xoffset yoffset "
     "phy_: speed mass inertia com_x com_y dynamic kinematic sleeping collision_points "
     "collision_x collision_y col_normal_x col_normal_y"},
    {own_variable, "layer", {2}},
    {own_variable, "in_sequence sequence_instance drawn_by_sequence", {2, 3}},
    {own_variable, "on_ui_layer collision_space", {2024, 13}},
    {shared_variable,
     "room score lives health cursor_sprite delta_time mouse_button mouse_lastbutton view_enabled "
     "view_visible argument argument: 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 "
     "room_: width height caption speed persistent "
     "background_: color colour showcolor showcolour keyboard_: key lastkey lastchar string"},
    {shared_variable,
     "transition_kind transition_steps error_occurred error_last show_: score lives health "
     "caption_: score lives health",
     {0},
     {2, 3}},
    {shared_variable, "font_texture_page_size", {2}},
    {shared_variable, "audio_bus_main", {2022, 11}},
    {shared_fixed_variable,
     "undefined pointer_null pointer_invalid argument_count argument_relative debug_mode "
     "room_first room_last working_directory temp_directory program_directory instance_count "
     "instance_id view_current mouse_x mouse_y fps fps_real application_surface async_load "
     "display_aa iap_data webgl_enabled browser_width browser_height "
     "game_: id display_name project_name save_id os_: type device version "
     "current_: time year month day weekday hour minute second "
     "event_: type number object action data"},
    {shared_fixed_variable, "secure_mode gamemaker_: registered pro version", {0}, {2}},
    {shared_fixed_variable, "infinity NaN", {2}},
    {shared_fixed_variable, "cache_directory rollback_: current_frame confirmed_frame", {2022, 5}},
    {shared_array_variable,
     "view_: xview yview wview hview angle hborder vborder hspeed vspeed object xport yport wport "
     "hport surface_id"},
    {shared_array_variable, "view_camera", {2}},
    {shared_array_variable,
     "background_: visible foreground index x y width height htiled vtiled xscale yscale hspeed "
     "vspeed blend alpha",
     {0},
     {2}},
};

}  // namespace

void for_each_listed_name(std::string_view list, const std::function<void(std::string)>& visit) {
  std::string prefix;
  for (std::size_t start = 0; start < list.size();) {
    const std::size_t end = std::min(list.find_first_of(" \n", start), list.size());
    const std::string_view word = list.substr(start, end - start);
    if (word.ends_with(':')) {
      prefix = word.substr(0, word.size() - 1);
    } else if (!word.empty()) {
      visit(prefix + std::string(word));
    }
    start = end + 1;
  }
}

void for_each_official_variable(const formats::Version& version,
                                const std::function<void(std::string, VariableTraits)>& visit) {
  for (const VariableGroup& group : variable_groups) {
    if (group.since <= version.release && version.release < group.until) {
      for_each_listed_name(group.names,
                           [&](std::string name) { visit(std::move(name), group.traits); });
    }
  }
}

}  // namespace windlass::tools::compiler
