#include "engine/particles/particles.h"

#include <gtest/gtest.h>

#include "formats/datawin/game_data.h"
#include "tests/support/test_game.h"

namespace windlass::testing {
namespace {

// The values are those that the Studio 1.4 runner printed.
TEST(Particles, TakeAsManyRandomNumbersAsTheRunnerDoes) {
  TestGame stage(R"(
== draws
var next = random(1), count = 0;
random_set_seed(5);
while (random(1) != next) count++;
mark(count); random_set_seed(5);
== obj_player_Create_0
global.trace = ""; math_set_epsilon(0); random_set_seed(5);
var system = part_system_create(), type = part_type_create(), plain = part_type_create();
var emitter = part_emitter_create(system);
part_particles_create(system, 0, 0, type, 1); draws();
part_system_update(system); draws();
part_type_life(type, 5, 9); part_type_speed(type, 1, 2, 0, 0);
part_particles_create(system, 0, 0, type, 1); draws();
part_type_size(type, 1, 2, 0, 0); part_type_colour_rgb(type, 0, 9, 0, 9, 0, 9);
part_particles_create(system, 0, 0, type, 1); draws();
part_emitter_burst(system, emitter, plain, 1); draws();
part_emitter_burst(system, emitter, plain, -1000); draws();
effect_create_above(ef_ring, 0, 0, 0, c_red); draws();
flush("draws");
part_particles_clear(system); part_type_life(plain, 3, 3);
part_particles_create(system, 0, 0, plain, 1);
repeat (4) { part_system_update(system); mark(part_particles_count(system)); }
flush("life");
part_emitter_stream(system, emitter, plain, 1);
repeat (5) { part_system_update(system); mark(part_particles_count(system)); }
flush("stream");
)");
  EXPECT_EQ(stage.take_output(), "> draws: 1 0 3 7 3 1 2\n> life: 1 1 0 0\n> stream: 1 2 3 3 3\n");
}

TEST(Particles, MoveBySpeedAndGravity) {
  TestGame stage(R"(
== obj_player_Create_0
var type = part_type_create();
part_type_speed(type, 3, 3, 0, 0); part_type_gravity(type, 1, 270);
part_particles_create(part_system_create(), 10, 20, type, 1);
)");
  stage.run(3);
  const engine::Particle particle =
      stage.game().topic<engine::Particles>().systems.at(0).particles.at(0);
  EXPECT_NEAR(particle.x, 10 + 3 * 3, 1e-3);
  EXPECT_NEAR(particle.y, 20 + 1 + 2 + 3, 1e-3);
}

TEST(Particles, ATypeThatBreedsItselfStopsAtTheLimit) {
  TestGame stage(R"(
== obj_player_Create_0
var system = part_system_create(), type = part_type_create();
part_type_step(type, 2000000000, type);
part_particles_create(system, 0, 0, type, 1);
part_system_update(system);
say("count", part_particles_count(system));
)");
  EXPECT_EQ(stage.take_output(), "> count: 1048576\n");
}

TEST(Particles, AnAssetOnALayerRunsUntilItsRoomEnds) {
  formats::GameData data = stage_game(R"(
== obj_player_Create_0
if (room == rm_1) global.system = layer_particle_get_instance(layer_particle_get_id("Fire", "flame"));
== obj_player_Step_0
show_debug_message(part_system_exists(global.system) ? part_particles_count(global.system) : "gone");
if (part_particles_count(global.system) > 5) room_goto(rm_2);
)",
                                      {2023, 8});
  data.emitter_assets = {{.mode = 1, .count = 5, .life_least = 9, .life_most = 9},
                         {.count = 2, .life_least = 9, .life_most = 9}};
  data.particle_assets = {{.name = "fire", .emitters = {EmitterAssetId(0), EmitterAssetId(1)}}};
  data.rooms[0].layers = {{.name = "Fire", .type = formats::RoomLayer::Type::Assets}};
  data.rooms[0].layers[0].particles = {{.name = "flame", .system = ParticleAssetId(0)}};
  TestGame stage(std::move(data));
  stage.run(3);
  EXPECT_EQ(stage.take_output(), "5\n7\ngone\n");
}

}  // namespace
}  // namespace windlass::testing
