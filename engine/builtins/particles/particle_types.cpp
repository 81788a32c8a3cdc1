// As in the runner, a call that names no particle type does nothing.
#include <algorithm>

#include "engine/particles/particles.h"
#include "vm/core/builtins.h"

namespace windlass::engine {
namespace {

using Colouring = ParticleType::Colouring;

/// Adds a function that sets these fields of a type to its arguments, in order.
template <auto... Members>
void add_type_setter(vm::BuiltinTable& table, std::string_view name) {
  table.add(name, [](Particles& particles, int handle,
                     std::remove_cvref_t<decltype(ParticleType().*Members)>... values) {
    if (ParticleType* type = particles.types.find(handle)) {
      ((type->*Members = values), ...);
    }
  });
}

template <auto... Members>
void add_varying_setter(vm::BuiltinTable& table, std::string_view name) {
  table.add(name, [](Particles& particles, int handle, float least, float most, float increase,
                     float wiggle) {
    if (ParticleType* type = particles.types.find(handle)) {
      ((type->*Members = {least, most, increase, wiggle}), ...);
    }
  });
}

template <auto Member>
void set_type_offspring(Particles& particles, int handle, int count, int offspring) {
  if (ParticleType* type = particles.types.find(handle)) {
    type->*Member = {count, offspring};
  }
}

void set_type_colours(Particles& particles, int handle, Colouring colouring,
                      const std::array<std::uint32_t, 3>& colours) {
  if (ParticleType* type = particles.types.find(handle)) {
    type->colouring = colouring;
    type->colours = colours;
  }
}

template <Colouring Mode>
void set_type_channels(Particles& particles, int handle, int least_0, int most_0, int least_1,
                       int most_1, int least_2, int most_2) {
  const auto pack = [](int a, int b, int c) -> std::uint32_t {
    return std::clamp(a, 0, 255) | std::clamp(b, 0, 255) << 8 | std::clamp(c, 0, 255) << 16;
  };
  set_type_colours(particles, handle, Mode,
                   {pack(least_0, least_1, least_2), pack(most_0, most_1, most_2)});
}

void set_type_alphas(Particles& particles, int handle, float start, float middle, float end) {
  if (ParticleType* type = particles.types.find(handle)) {
    type->alphas = {start, middle, end};
  }
}

void add_type_colours(vm::BuiltinTable& table) {
  using Colour = std::uint32_t;
  table.add("part_type_colour1", [](Particles& particles, int type, Colour only) {
    set_type_colours(particles, type, Colouring::One, {only, only, only});
  });
  table.add("part_type_colour2", [](Particles& particles, int type, Colour start, Colour end) {
    set_type_colours(particles, type, Colouring::Two, {start, end, 0xFFFFFF});
  });
  table.add("part_type_colour3",
            [](Particles& particles, int type, Colour start, Colour middle, Colour end) {
              set_type_colours(particles, type, Colouring::Three, {start, middle, end});
            });
  table.add("part_type_colour_mix",
            [](Particles& particles, int type, Colour first, Colour second) {
              set_type_colours(particles, type, Colouring::Mix, {first, second, second});
            });
  table.add("part_type_colour_rgb", set_type_channels<Colouring::Rgb>);
  table.add("part_type_colour_hsv", set_type_channels<Colouring::Hsv>);
  table.add("part_type_alpha1", [](Particles& particles, int type, float only) {
    set_type_alphas(particles, type, only, only, only);
  });
  table.add("part_type_alpha2", [](Particles& particles, int type, float start, float end) {
    set_type_alphas(particles, type, start, (start + end) / 2, end);
  });
  table.add("part_type_alpha3", set_type_alphas);
  table.add_alias("part_type_colour", "part_type_colour3");
  table.add_alias("part_type_alpha", "part_type_alpha3");
  add_type_setter<&ParticleType::additive>(table, "part_type_blend");
}

}  // namespace

void declare_particle_types(vm::BuiltinTable& table) {
  using Type = ParticleType;
  table.add("part_type_create", [](Particles& particles) { return particles.types.add(); });
  table.add("part_type_destroy",
            [](Particles& particles, int handle) { particles.types.remove(handle); });
  table.add("part_type_exists", [](Particles& particles, int handle) {
    return particles.types.find(handle) != nullptr;
  });
  table.add("part_type_clear", [](Particles& particles, int handle) {
    if (Type* type = particles.types.find(handle)) {
      *type = {};
    }
  });
  table.add("part_type_shape", [](Particles& particles, int handle, ParticleShape shape) {
    if (Type* type = particles.types.find(handle)) {
      type->shape = shape;
      type->sprite = {};
    }
  });
  add_type_setter<&Type::sprite, &Type::animates, &Type::stretches_animation, &Type::random_frame>(
      table, "part_type_sprite");
  add_type_setter<&Type::first_frame>(table, "part_type_subimage");
  add_type_setter<&Type::scale_x, &Type::scale_y>(table, "part_type_scale");
  add_type_setter<&Type::least_life, &Type::most_life>(table, "part_type_life");
  add_type_setter<&Type::gravity, &Type::gravity_direction>(table, "part_type_gravity");
  add_varying_setter<&Type::size_x, &Type::size_y>(table, "part_type_size");
  add_varying_setter<&Type::size_x>(table, "part_type_size_x");
  add_varying_setter<&Type::size_y>(table, "part_type_size_y");
  add_varying_setter<&Type::speed>(table, "part_type_speed");
  add_varying_setter<&Type::direction>(table, "part_type_direction");
  table.add("part_type_orientation", [](Particles& particles, int handle, float least, float most,
                                        float increase, float wiggle, bool relative) {
    if (Type* type = particles.types.find(handle)) {
      type->angle = {least, most, increase, wiggle};
      type->angle_follows_direction = relative;
    }
  });
  table.add("part_type_step", set_type_offspring<&Type::on_step>);
  table.add("part_type_death", set_type_offspring<&Type::on_death>);
  add_type_colours(table);
}

}  // namespace windlass::engine
