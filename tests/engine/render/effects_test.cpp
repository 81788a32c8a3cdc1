#include <gtest/gtest.h>

#include <string>

#include "engine/effects/effect_kind.h"
#include "tests/engine/render/canvas.h"
#include "tests/support/test_game.h"
#include "vm/core/state_stream.h"

namespace windlass::engine {
namespace {

using EffectProperty = formats::LayerEffect::Property;

/// A room of 4 by 1 pixels. The layer Back is white, and on the layer Front the player draws a
/// white pixel at 1 and a half-transparent one at 2.
formats::GameData layered_room(const std::string& script) {
  formats::GameData data = testing::stage_game(script + R"(
== obj_player_Draw_0
draw_rectangle_colour(1, 0, 1, 0, c_white, c_white, c_white, c_white, false);
draw_set_alpha(0.5); draw_rectangle_colour(2, 0, 2, 0, c_white, c_white, c_white, c_white, false); draw_set_alpha(1);
)",
                                               {2024, 13});
  formats::Room& room = data.rooms[0];
  data.general.window_width = room.width = 4;
  data.general.window_height = room.height = 1;
  room.layers = {
      {.name = "Top", .id = 1, .type = formats::RoomLayer::Type::Effect, .depth = -100},
      {.name = "Front", .id = 2, .type = formats::RoomLayer::Type::Instances},
      {.name = "Back", .id = 3, .type = formats::RoomLayer::Type::Background, .depth = 100}};
  room.layers[2].background.colour = 0xFFFFFFFF;
  for (const formats::RoomInstance& instance : room.instances) {
    room.layers[1].instance_ids.push_back(instance.id);
  }
  return data;
}

void list_effect(formats::GameData& data, const std::string& name, const std::string& rest) {
  data.filter_effects.push_back({name, R"({"name": ")" + name + R"(", )" + rest + "}"});
}

void play(Canvas& c, int frames = 1) {
  if (c.game.frame() == 0) {
    c.game.start();
  }
  for (int i = 0; i < frames; ++i) {
    c.game.step({});
  }
}

TEST(LayerFilters, RunTheGamesShaderWithTheRoomsParameters) {
  formats::GameData data = layered_room("");
  list_effect(data, "_filter_test", R"("type": "filter", "parameters": [
      {"name": "g_Keep", "type": "float", "elements": 4, "defaults": [1, 1, 1, 1],},
      {"name": "g_From", "type": "float", "elements": 1, "default": 3}, ])");
  data.shaders.push_back({.name = "_filter_test_shader",
                          .glsl_es_vertex = own_filter_vertex_shader(),
                          .glsl_es_fragment = R"(
      varying vec2 place;
      uniform sampler2D gm_BaseTexture;
      uniform vec2 gm_pSurfaceDimensions;
      uniform vec4 g_Keep;
      uniform float g_From;
      void main() {
        gl_FragColor = texture2D(gm_BaseTexture, place);
        if (place.x * gm_pSurfaceDimensions.x > g_From) gl_FragColor *= g_Keep;
      })"});
  data.rooms[0].layers[0].effect = {
      true, "_filter_test", {{EffectProperty::Kind::Colour, "g_Keep", "#FF0000FF"}}};
  Canvas c(std::move(data));
  play(c);
  EXPECT_EQ(c.picture(), "WWWR|");

  const vm::Value fx = c("layer_get_fx", {"Top"});
  EXPECT_EQ(c("fx_get_name", {fx}).as_string(), "_filter_test");
  EXPECT_EQ(c("fx_get_parameter_names", {fx}).as_array().items.size(), 2U);
  EXPECT_EQ(c.number("fx_get_parameter", {fx, "g_From"}), 3);
  c("fx_set_parameter", {fx, "g_From", 2});
  c("fx_set_parameter", {fx, "g_Keep", 0, 0, 1, 1});
  const std::vector<std::uint8_t> state = vm::save_state(c.game);
  c("layer_enable_fx", {"Top", false});
  play(c);
  EXPECT_EQ(c.picture(), "WWWW|");
  EXPECT_EQ(c.number("layer_fx_is_enabled", {"Top"}), 0);
  vm::load_state(c.game, state, "state");
  c.game.finish_loading();
  play(c);
  EXPECT_EQ(c.picture(), "WWBB|");
}

TEST(LayerFilters, OfOneLayerLeaveTheOthersAlone) {
  formats::GameData data = layered_room(R"(== obj_player_Create_0
var fx = fx_create("_filter_tintfilter"), all_of_them = fx_get_parameters(fx);
all_of_them.g_TintCol = [0, 1, 0, 1];
fx_set_parameters(fx, all_of_them);
fx_set_single_layer(fx, true);
layer_set_fx("Front", fx);
)");
  list_effect(data, "_filter_tintfilter", R"("type": "filter", "parameters": [])");
  Canvas c(std::move(data));
  play(c);
  EXPECT_EQ(c.picture(), "WG?W|");
  EXPECT_NEAR(c.pixel(2, 0) & 255, 128, 1);
  EXPECT_EQ(c.number("fx_get_single_layer", {c("layer_get_fx", {"Front"})}), 1);
  c("layer_clear_fx", {"Front"});
  play(c);
  EXPECT_EQ(c.picture(), "WWWW|");
  EXPECT_EQ(c.number("fx_create", {"_filter_pixelate"}), -1);
}

TEST(LayerEffects, AreConstructorsWhoseMethodsRunEvenWithoutPixels) {
  formats::GameData data = layered_room(R"(== scr_effects
function _effect_test() constructor {
  g_Level = 0;
  static step = function() { show_debug_message("step " + string(g_Level)); };
  layer_begin = function() { show_debug_message("begin " + string(event_number) + string(gmAffectsSingleLayerOnly)); };
  layer_end = function() { show_debug_message("end"); layer_clear_fx("Front"); };
  cleanup = function() { show_debug_message("cleanup"); };
}
)");
  list_effect(data, "_effect_test",
              R"("type": "effect", "parameters": [{"name": "g_Level", "default": 1}])");
  data.rooms[0].layers[1].effect = {
      true, "_effect_test", {{EffectProperty::Kind::Real, "g_Level", "2.5"}}};
  testing::TestGame game(std::move(data));
  game.run(3);
  EXPECT_EQ(game.take_output(), "step 2.50\nbegin 01\nend\ncleanup\n");
}

TEST(LayerFilters, AllOurOwnCompile) {
  Canvas c;
  for (const std::string name : {"_effect_gaussian_blur",
                                 "_effect_glow",
                                 "_effect_recursive_blur",
                                 "_filter_colour_balance",
                                 "_filter_colourise",
                                 "_filter_contrast",
                                 "_filter_distort",
                                 "_filter_edgedetect",
                                 "_filter_gradient",
                                 "_filter_greyscale",
                                 "_filter_hard_drop_shadow",
                                 "_filter_heathaze",
                                 "_filter_hue",
                                 "_filter_large_blur",
                                 "_filter_linear_blur",
                                 "_filter_mask",
                                 "_filter_outline",
                                 "_filter_pixelate",
                                 "_filter_posterise",
                                 "_filter_rgbnoise",
                                 "_filter_ripples",
                                 "_filter_screenshake",
                                 "_filter_tintfilter",
                                 "_filter_twirl_distort",
                                 "_filter_twist_blur",
                                 "_filter_underwater",
                                 "_filter_vignette",
                                 "_filter_whitenoise",
                                 "_filter_zoom_blur"}) {
    const std::optional<EffectKind> kind = own_effect_kind(name);
    ASSERT_TRUE(kind) << name;
    EXPECT_NO_THROW(c.painter.renderer.make_program(own_filter_vertex_shader(), kind->fragment))
        << name;
  }
}

}  // namespace
}  // namespace windlass::engine
