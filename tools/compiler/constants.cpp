#include "tools/compiler/constants.h"

#include <charconv>
#include <deque>
#include <numbers>
#include <string>
#include <unordered_map>
#include <vector>

#include "tools/compiler/official_names.h"

namespace windlass::tools {
namespace {

/// Names count up from 0, or from the last that has a value written.
struct ConstantFamily {
  std::string_view family;
  std::string_view names;
  formats::Release since{0};
  formats::Release until{UINT32_MAX};
};

constexpr ConstantFamily constant_families[] = {
    {"instance", "global=-5 noone all other self"},
    {"c",
     "c_: black white=16777215 red=255 lime=65280 blue=16711680 yellow=65535 aqua=16776960 "
     "fuchsia=16711935 orange=4235519 maroon=128 green=32768 navy=8388608 olive=32896 teal=8421376 "
     "purple=8388736 gray=8421504 grey=8421504 dkgray=4210752 dkgrey=4210752 ltgray=12632256 "
     "ltgrey=12632256 silver=12632256"},
    {"vk",
     "vk_: nokey anykey backspace=8 tab enter=13 return=13 shift=16 control alt pause escape=27 "
     "space=32 pageup pagedown end home left up right down printscreen=44 insert delete "
     "multiply=106 add subtract=109 decimal divide lshift=160 rshift lcontrol rcontrol lalt ralt "
     "vk_numpad: 0=96 1 2 3 4 5 6 7 8 9 vk_f: 1=112 2 3 4 5 6 7 8 9 10 11 12"},
    {"mb", "mb_: any=-1 none left right middle side1 side2"},
    {"gp",
     "gp_: face1=32769 face2 face3 face4 shoulderl shoulderr shoulderlb shoulderrb select start "
     "stickl stickr padu padd padl padr axislh axislv axisrh axisrv gp_axis_acceleration_: x y z "
     "gp_axis_angular_velocity_: x y z gp_axis_orientation_: x y z w gp_: home extra1 extra2 "
     "extra3 extra4 paddler paddlel paddlerb paddlelb touchpadbutton extra5 extra6"},
    {"cr",
     "cr_: size_all=-22 handpoint appstart=-19 drag=-12 "
     "hourglass uparrow size_we size_nwse size_ns size_nesw beam=-4 cross arrow none default"},
    {"halign", "fa_: left center right"},
    {"valign", "fa_: top middle bottom"},
    {"fa", "fa_: none readonly hidden sysfile=4 volumeid=8 directory=16 archive=32"},

    {"ev_type",
     "ev_: create destroy alarm step collision keyboard mouse other draw keypress keyrelease "
     "trigger cleanup gesture pre_create"},
    {"ev_step", "ev_step_: normal begin end"},
    {"ev_mouse",
     "ev_: left_button right_button middle_button no_button left_press right_press middle_press "
     "left_release right_release middle_release mouse_enter mouse_leave global_press "
     "global_release mouse_wheel_up=60 mouse_wheel_down ev_global_: left_button=50 right_button "
     "middle_button left_press right_press middle_press left_release right_release middle_release "
     "ev_joystick1_: left=16 right up down ev_joystick1_button: 1=21 2 3 4 5 6 7 8 "
     "ev_joystick2_: left=31 right up down ev_joystick2_button: 1=36 2 3 4 5 6 7 8"},
    {"ev_other",
     "ev_: outside boundary game_start game_end room_start room_end no_more_lives animation_end "
     "end_of_path no_more_health ev_user: 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 "
     "ev_outside_view: 0=40 1 2 3 4 5 6 7 ev_boundary_view: 0=50 1 2 3 4 5 6 7 "
     "ev_: animation_update animation_event web_image_load web_sound_load web_async dialog_async "
     "web_iap=66 web_cloud web_networking web_steam social push_notification audio_recording=73 "
     "audio_playback system_event broadcast_message audio_playback_ended=80 close_button=30 "
     "ev_async_: web_image_load=60 web=62 dialog web_iap=66 web_cloud web_networking web_steam "
     "social push_notification save_load audio_recording audio_playback system_event "
     "audio_playback_ended=80"},
    {"ev_draw",
     "ev_: draw_normal gui=64 draw_begin=72 draw_end gui_begin gui_end draw_pre draw_post"},
    {"ev_gesture",
     "ev_gesture_: tap double_tap drag_start dragging drag_end flick pinch_start pinch_in "
     "pinch_out pinch_end rotate_start rotating rotate_end ev_global_gesture_: tap=64 double_tap "
     "drag_start dragging drag_end flick pinch_start pinch_in pinch_out pinch_end rotate_start "
     "rotating rotate_end",
     {2}},

    {"bm", "bm_: complex=-1 normal add max subtract min reverse_subtract"},
    {"bm_eq", "bm_eq_: add=1 max subtract min reverse_subtract", {2024}},
    {"bm_factor",
     "bm_: zero=1 one src_colour inv_src_colour src_alpha inv_src_alpha dest_alpha inv_dest_alpha "
     "dest_colour inv_dest_colour src_alpha_sat"},
    {"pr", "pr_: pointlist=1 linelist linestrip trianglelist trianglestrip trianglefan"},
    {"tf", "tf_: point linear anisotropic", {2}},
    {"mip", "mip_: off on markedonly", {2}},
    {"cmpfunc", "cmpfunc_: never=1 less equal lessequal greater notequal greaterequal always", {2}},
    {"stencilop", "stencilop_: keep=1 zero replace incr decr invert incr_wrap decr_wrap", {2024}},
    {"cull", "cull_: noculling clockwise counterclockwise", {2}},
    {"lighttype", "lighttype_: dir point", {2}},
    {"matrix", "matrix_: view projection world"},
    {"vertex_usage",
     "vertex_usage_: position=1 colour normal texcoord textcoord=4 blendweight blendindices psize "
     "tangent binormal fog=12 depth sample"},
    {"vertex_type", "vertex_type_: float1=1 float2 float3 float4 colour ubyte4"},
    {"vbm", "vbm_: fast compatible most_compatible"},
    {"surface",
     "surface_: rgba8unorm=6 r16float=9 r32float rgba4unorm r8unorm rg8unorm rgba16float "
     "rgba32float",
     {2023}},
    {"texturegroup_status", "texturegroup_status_: unloaded loading loaded fetched", {2022}},
    {"tile", "tile_: index_mask=524287 mirror=268435456 flip=536870912 rotate=1073741824", {2}},
    {"layerelementtype",
     "layerelementtype_: undefined background instance oldtilemap sprite tilemap particlesystem "
     "tile sequence text",
     {2}},
    {"spritespeed", "spritespeed_: framespersecond framespergameframe", {2}},
    {"gamespeed", "gamespeed_: fps microseconds", {2}},
    {"bboxmode", "bboxmode_: automatic fullimage manual", {2}},
    {"bboxkind", "bboxkind_: precise rectangular ellipse diamond spine", {2}},
    {"nineslice_part", "nineslice_: left top right bottom centre center=4", {2, 3}},
    {"nineslice_mode", "nineslice_: stretch repeat mirror blank hide", {2, 3}},
    {"animcurvetype", "animcurvetype_: linear catmullrom bezier", {2, 3}},
    {"seqplay", "seqplay_: oneshot loop pingpong", {2, 3}},
    {"seqdir", "seqdir_: left=-1 right=1", {2, 3}},
    {"seqinterpolation", "seqinterpolation_: assign lerp", {2, 3}},
    {"seqaudiokey", "seqaudiokey_: loop oneshot", {2, 3}},
    {"seqtracktype",
     "seqtracktype_: graphic=1 audio real colour bool string sequence clipmask clipmask_mask "
     "clipmask_subject group empty spriteframes instance message moment text particlesystem",
     {2, 3}},
    {"ef", "ef_: explosion ring ellipse firework smoke smokeup star spark flare cloud rain snow"},
    {"pt_shape",
     "pt_shape_: pixel disk square line star circle ring sphere flare spark explosion cloud smoke "
     "snow"},
    {"ps_shape", "ps_shape_: rectangle ellipse diamond line"},
    {"ps_distr", "ps_distr_: linear gaussian invgaussian"},
    {"ps_mode", "ps_mode_: stream burst", {2023}},

    {"path_action", "path_action_: stop restart continue reverse"},
    {"ds_type", "ds_type_: map=1 list stack queue grid priority"},
    {"buffer_kind", "buffer_: fixed grow wrap fast vbuffer network"},
    {"buffer_type", "buffer_: u8=1 s8 u16 s16 u32 s32 f16 f32 f64 bool string u64 text"},
    {"buffer_seek", "buffer_seek_: start relative end"},
    {"buffer_error", "buffer_: invalidtype=-4 outofbounds outofspace generalerror surface_copy"},
    {"timezone", "timezone_: local utc"},
    {"time_source", "time_source_: global game", {2022}},
    {"time_source_units", "time_source_units_: seconds frames", {2022}},
    {"time_source_expire", "time_source_expire_: nearest after", {2022}},
    {"time_source_state", "time_source_state_: initial active paused stopped", {2022}},
    {"asset", "asset_: unknown=-1 object sprite sound room"},
    {"asset", "asset_: background=4 path script font timeline tiles shader", {0}, {2024, 4}},
    {"asset", "asset_: sequence=11 animationcurve particlesystem", {2, 3}, {2024, 4}},
    {"asset",
     "asset_: path=4 script font timeline shader sequence animationcurve particlesystem tiles=13",
     {2024, 4}},
    {"audio_falloff",
     "audio_falloff_: none inverse_distance inverse_distance_clamped linear_distance "
     "linear_distance_clamped exponent_distance exponent_distance_clamped inverse_distance_scaled "
     "exponent_distance_scaled"},
    {"audio_channels", "audio_: mono stereo 3d"},
    {"audio_system", "audio_: old_system new_system"},
    {"phy_joint",
     "phy_joint_: anchor_1_x anchor_1_y anchor_2_x anchor_2_y reaction_force_x reaction_force_y "
     "reaction_torque motor_speed angle motor_torque max_motor_torque translation speed "
     "motor_force max_motor_force length_1 length_2 damping_ratio frequency lower_angle_limit "
     "upper_angle_limit angle_limits max_length max_torque max_force"},
    {"phy_debug_render",
     "phy_debug_render_: shapes=1 joints coms=4 aabb=8 obb=16 core_shapes=32 collision_pairs=64"},
    {"phy_particle_flag",
     "phy_particle_flag_: water zombie=2 wall=4 spring=8 elastic=16 viscous=32 powder=64 "
     "tensile=128 colourmixing=256"},
    {"phy_particle_group_flag", "phy_particle_group_flag_: solid=1 rigid"},
    {"phy_particle_data_flag",
     "phy_particle_data_flag_: typeflags=1 position velocity=4 colour=8 category=16"},

    {"os",
     "os_: unknown=-1 windows win32=0 macosx psp ios android symbian linux winphone tizen "
     "win8native wiiu 3ds psvita bb10 ps4 xboxone ps3 xbox360 uwp tvos=20 switch ps5 xboxseriesxs "
     "gdk=23 gxgames operagx=24 switch2"},
    {"os_browser", "os_browser=-1"},
    {"os_permission", "os_permission_: denied_dont_request=-2 denied granted", {2}},
    {"browser",
     "browser_: not_a_browser=-1 unknown ie firefox chrome safari safari_mobile opera "
     "android_default windows_store tizen ie_mobile edge"},
    {"device",
     "device_: tablet=2 emulator=256 device_ios_: unknown=-1 iphone iphone_retina ipad ipad_retina "
     "iphone5 iphone6 iphone6plus"},
    {"display", "display_: landscape portrait landscape_flipped portrait_flipped"},
    {"tm", "tm_: sleep countvsyncs systemtiming"},
    {"ty", "ty_: real string"},
    {"dll", "dll_: cdecl stdcall"},
    {"kbv_type", "kbv_type_: default ascii url email numbers phone phone_name", {2}},
    {"kbv_returnkey",
     "kbv_returnkey_: default go google join next route search send yahoo done continue emergency",
     {2}},
    {"kbv_autocapitalize", "kbv_autocapitalize_: none words sentences characters", {2}},
    {"video_format", "video_format_: rgba yuv", {2022}},
    {"video_status", "video_status_: closed preparing playing paused", {2022}},
    {"network_socket", "network_socket_: tcp udp bluetooth ws=6 wss"},
    {"network_type",
     "network_type_: connect=1 disconnect data non_blocking_connect up up_failed down"},
    {"network_config",
     "network_config_: connect_timeout use_non_blocking_socket enable_reliable_udp "
     "disable_reliable_udp avoid_time_wait websocket_protocol enable_multicast disable_multicast"},
    {"network_send", "network_send_: binary=1 text", {2022}},
    {"ov", "ov_: friends community players settings gamegroup achievements"},
    {"lb_sort", "lb_sort_: none ascending descending"},
    {"lb_disp", "lb_disp_: none numeric time_sec time_ms"},
    {"ugc",
     "ugc_result_success=1 ugc_filetype_: community=0 microtrans ugc_visibility_: public=0 "
     "friends_only private"},
    {"iap_ev", "iap_ev_: storeload product purchase consume restore"},
    {"iap_status",
     "iap_status_: uninitialised=-2 unavailable loading available processing restoring"},
    {"iap",
     "iap_: failed=-3 unavailable available purchased canceled refunded storeload_failed=-1 "
     "storeload_ok"},
    {"achievement",
     "achievement_: our_info=1002 friends_info leaderboard_info achievement_info pic_loaded "
     "achievement_filter_: all_players=0 friends_only favorites_only achievement_show_: ui=0 "
     "profile leaderboard achievement bank friend_picker purchase_prompt"},
};

class ConstantTable {
 public:
  ConstantTable() {
    add("pi", std::numbers::pi, {"pi"});
    for (const ConstantFamily& family : constant_families) {
      std::int64_t value = -1;
      compiler::for_each_listed_name(family.names, [&](std::string name) {
        ++value;
        if (const std::size_t sign = name.find('='); sign != std::string::npos) {
          std::from_chars(name.data() + sign + 1, name.data() + name.size(), value);
          name.resize(sign);
        }
        add(name, static_cast<double>(value), family);
        if (const std::size_t colour = name.find("colour"); colour != std::string::npos) {
          add(name.replace(colour, 6, "color"), static_cast<double>(value), family);
        }
      });
    }
  }

  std::vector<GmlConstant> all;
  std::unordered_multimap<std::string_view, std::size_t> by_name;
  std::unordered_map<std::string_view, std::vector<std::size_t>> by_family;

 private:
  void add(const std::string& name, double value, const ConstantFamily& family) {
    const std::string_view kept = names_.emplace_back(name);
    by_name.emplace(kept, all.size());
    by_family[family.family].push_back(all.size());
    all.push_back({kept, value, family.family, family.since, family.until});
  }

  std::deque<std::string> names_;
};

const ConstantTable& constant_table() {
  static const ConstantTable table;
  return table;
}

bool exists_in(const GmlConstant& constant, const formats::Version& version) {
  return constant.since <= version.release && version.release < constant.until;
}

}  // namespace

std::span<const GmlConstant> gml_constants() { return constant_table().all; }

std::optional<double> constant_value(std::string_view name, const formats::Version& version) {
  const ConstantTable& table = constant_table();
  for (auto [found, end] = table.by_name.equal_range(name); found != end; ++found) {
    if (exists_in(table.all[found->second], version)) {
      return table.all[found->second].value;
    }
  }
  return std::nullopt;
}

std::string_view constant_name(std::string_view family, double value,
                               const formats::Version& version) {
  const ConstantTable& table = constant_table();
  if (const auto found = table.by_family.find(family); found != table.by_family.end()) {
    for (const std::size_t index : found->second) {
      if (table.all[index].value == value && exists_in(table.all[index], version)) {
        return table.all[index].name;
      }
    }
  }
  return {};
}

}  // namespace windlass::tools
