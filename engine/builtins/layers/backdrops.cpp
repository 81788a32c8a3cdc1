// The background_* variables of Studio 1.
#include "engine/game.h"
#include "engine/layers/stage.h"
#include "engine/layers/tile_sets.h"
#include "vm/core/builtins.h"

namespace windlass::engine {
namespace {

/// The runner takes any other index for the first.
Backdrop& backdrop_at(vm::Context& context, std::int32_t index) {
  const bool valid = index >= 0 && index < backdrop_count;
  return context.host.topic<Scenery>().stage.backdrops[valid ? index : 0];
}

template <auto Member>
void add_backdrop_field(vm::BuiltinTable& table, std::string_view name) {
  using Field = std::remove_cvref_t<decltype(Backdrop().*Member)>;
  table.add_variable({.name = name,
                      .is_array = true,
                      .get = [](vm::Context& context, std::int32_t index) -> vm::Value {
                        return backdrop_at(context, index).*Member;
                      },
                      .set =
                          [](vm::Context& context, std::int32_t index, const vm::Value& value) {
                            backdrop_at(context, index).*Member =
                                vm::Converter<Field>::from(value, 0);
                          }});
}

template <auto Axis>
void add_backdrop_size(vm::BuiltinTable& table, std::string_view name) {
  table.add_variable({.name = name,
                      .is_array = true,
                      .get = [](vm::Context& context, std::int32_t index) -> vm::Value {
                        const BackgroundId id(backdrop_at(context, index).background);
                        return background_size(static_cast<Game&>(context.host), id).*Axis;
                      }});
}

template <auto Member>
void add_stage_field(vm::BuiltinTable& table, std::string_view name) {
  using Field = std::remove_cvref_t<decltype(Stage().*Member)>;
  table.add_variable({.name = name,
                      .get = [](vm::Context& context, std::int32_t) -> vm::Value {
                        return context.host.topic<Scenery>().stage.*Member;
                      },
                      .set =
                          [](vm::Context& context, std::int32_t, const vm::Value& value) {
                            context.host.topic<Scenery>().stage.*Member =
                                vm::Converter<Field>::from(value, 0);
                          }});
}

}  // namespace

void declare_backdrops(vm::BuiltinTable& table) {
  add_stage_field<&Stage::colour>(table, "background_colour");
  add_stage_field<&Stage::show_colour>(table, "background_showcolour");
  add_backdrop_field<&Backdrop::visible>(table, "background_visible");
  add_backdrop_field<&Backdrop::foreground>(table, "background_foreground");
  add_backdrop_field<&Backdrop::background>(table, "background_index");
  add_backdrop_field<&Backdrop::x>(table, "background_x");
  add_backdrop_field<&Backdrop::y>(table, "background_y");
  add_backdrop_field<&Backdrop::tile_x>(table, "background_htiled");
  add_backdrop_field<&Backdrop::tile_y>(table, "background_vtiled");
  add_backdrop_field<&Backdrop::scale_x>(table, "background_xscale");
  add_backdrop_field<&Backdrop::scale_y>(table, "background_yscale");
  add_backdrop_field<&Backdrop::speed_x>(table, "background_hspeed");
  add_backdrop_field<&Backdrop::speed_y>(table, "background_vspeed");
  add_backdrop_field<&Backdrop::blend>(table, "background_blend");
  add_backdrop_field<&Backdrop::alpha>(table, "background_alpha");
  add_backdrop_size<&Point::x>(table, "background_width");
  add_backdrop_size<&Point::y>(table, "background_height");
}

}  // namespace windlass::engine
