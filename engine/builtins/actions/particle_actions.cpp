// The drag-and-drop actions share one system, and number their types and emitters themselves.
#include <map>
#include <utility>

#include "engine/builtins/accessors.h"
#include "engine/particles/action_particles.h"
#include "engine/particles/particles.h"
#include "engine/world/actions.h"

namespace windlass::engine {
namespace {

void add_type_actions(vm::BuiltinTable& table) {
  table.add("action_parttype_create", [](ActionParticles& own, int number, ParticleShape shape,
                                         SpriteId sprite, float least, float most, float growth) {
    own.type(number) = {.shape = shape,
                        .sprite = sprite,
                        .size_x = {least, most, growth},
                        .size_y = {least, most, growth},
                        .least_life = 50,
                        .most_life = 50};
  });
  table.add("action_parttype_create_old",
            [](ActionParticles& own, int number, ParticleShape shape, float least, float most,
               std::uint32_t start, std::uint32_t end) {
              own.type(number) = {.shape = shape,
                                  .size_x = {least, most},
                                  .size_y = {least, most},
                                  .least_life = 50,
                                  .most_life = 50,
                                  .colouring = ParticleType::Colouring::Two,
                                  .colours = {start, end, end}};
            });
  table.add("action_parttype_colour", [](ActionParticles& own, int number, bool changing,
                                         std::uint32_t first, std::uint32_t second, float start,
                                         float end) {
    ParticleType& type = own.type(number);
    type.colouring = changing ? ParticleType::Colouring::Two : ParticleType::Colouring::Mix;
    type.colours = {first, second, second};
    type.alphas = {start, (start + end) / 2, end};
  });
  table.add("action_parttype_life", [](ActionParticles& own, int number, int least, int most) {
    own.type(number).least_life = least;
    own.type(number).most_life = most;
  });
  table.add("action_parttype_speed", [](ActionParticles& own, int number, float least, float most,
                                        float from, float to, float friction) {
    own.type(number).speed = {least, most, -friction};
    own.type(number).direction = {from, to};
  });
  table.add("action_parttype_gravity",
            [](ActionParticles& own, int number, float amount, float direction) {
              own.type(number).gravity = amount;
              own.type(number).gravity_direction = direction;
            });
  table.add("action_parttype_secondary", [](ActionParticles& own, int number, int step_type,
                                            int step_count, int death_type, int death_count) {
    own.type(number).on_step = {step_count, own.type_handle(step_type)};
    own.type(number).on_death = {death_count, own.type_handle(death_type)};
  });
}

void add_emitter_actions(vm::BuiltinTable& table) {
  table.add("action_partemit_create", [](ActionParticles& own, int number, Emitter::Shape shape,
                                         float left, float right, float top, float bottom) {
    own.emitter(number) = {.region = {left, top, right, bottom}, .shape = shape};
  });
  table.add("action_partemit_destroy",
            [](ActionParticles& own, int number) { own.emitter(number) = {}; });
  table.add("action_partemit_burst", [](ActionParticles& own, int number, int type, int count) {
    own.particles.burst(own.system(), own.emitter(number), own.type_handle(type), count);
  });
  table.add("action_partemit_stream", [](ActionParticles& own, int number, int type, int count) {
    own.emitter(number).type = own.type_handle(type);
    own.emitter(number).count = count;
  });
}

}  // namespace

void declare_particle_actions(vm::BuiltinTable& table) {
  table.add("action_partsyst_create", [](vm::Context& context, ActionParticles& own, float depth) {
    call_builtin(context, "part_system_depth", {own.system_handle(), depth});
  });
  table.add("action_partsyst_destroy", [](ActionParticles& own) { own.destroy(); });
  table.add("action_partsyst_clear", [](ActionParticles& own) { own.system().particles.clear(); });
  add_type_actions(table);
  add_emitter_actions(table);
  table.add("action_effect", [](vm::Context& context, Actions& actions, Instance& self, int effect,
                                float x, float y, int size, std::uint32_t colour, bool above) {
    const Point at = actions.place(self, x, y);
    call_builtin(context, above ? "effect_create_above" : "effect_create_below",
                 {effect, at.x, at.y, size, colour});
  });
}

}  // namespace windlass::engine
