#include <algorithm>

#include "engine/assets/sprites.h"
#include "engine/builtins/accessors.h"
#include "engine/world/actions.h"
#include "engine/world/scores.h"
#include "vm/gml/library/text.h"

namespace windlass::engine {
namespace {

/// The colours that the health bar's dialog offers, from "black" on.
constexpr std::array<int, 16> bar_palette{
    0x000000, 0x808080, 0xC0C0C0, 0xFFFFFF, 0x000080, 0x008000, 0x008080, 0x800000,
    0x800080, 0x808000, 0x0000FF, 0x00FF00, 0x00FFFF, 0xFF0000, 0xFF00FF, 0xFFFF00};

int bar_colour(int index) { return bar_palette[std::clamp(index, 0, int{bar_palette.size() - 1})]; }

template <double Scores::*Field>
void add_score_actions(vm::BuiltinTable& table, std::string_view question,
                       std::string_view drawing) {
  table.add(question, [](Scores& scores, double value, ActionTest test) {
    return passes(test, scores.*Field <=> value);
  });
  if (!drawing.empty()) {
    table.add(drawing, [](vm::Context& context, Actions& actions, Scores& scores, Instance& self,
                          float x, float y, const vm::Value& caption) {
      const Point place = actions.place(self, x, y);
      const std::string text =
          vm::to_text(context.host, caption) + vm::to_text(context.host, scores.*Field);
      call_builtin(context, "draw_text", {place.x, place.y, text});
    });
  }
}

void action_draw_life_images(vm::Context& context, Actions& actions, Scores& scores, Instance& self,
                             float x, float y, SpriteId id) {
  constexpr double most_shown = 10000;
  const formats::Sprite* sprite = context.host.topic<Sprites>().find(id);
  const Point place = actions.place(self, x, y);
  for (int life = 0; sprite != nullptr && life + 1 <= std::min(scores.lives, most_shown); ++life) {
    call_builtin(context, "draw_sprite",
                 {id.value, 0, place.x + 1.0 * life * sprite->width, place.y});
  }
}

/// `back` counts "none" and then the palette; `bar` counts two gradients and then the palette.
void action_draw_health(vm::Context& context, Actions& actions, Scores& scores, Instance& self,
                        float x1, float y1, float x2, float y2, int back, int bar) {
  constexpr int red = 0x0000FF;
  constexpr int green = 0x00FF00;
  constexpr int white = 0xFFFFFF;
  const Point from = actions.place(self, x1, y1);
  const Point to = actions.place(self, x2, y2);
  int empty = bar <= 1 ? 0 : bar_colour(bar - 2);
  int full = bar == 1 ? white : empty;
  if (bar <= 0) {
    // From red through yellow to green, which two colours cannot describe.
    const double share = std::clamp(scores.health / 50, 0.0, 2.0);
    empty = full = share <= 1 ? red | vm::truncate_to_int32(255 * share) << 8
                              : green | vm::truncate_to_int32(255 * (2 - share) + 0.5);
  }
  call_builtin(context, "draw_healthbar",
               {from.x, from.y, to.x, to.y, scores.health, bar_colour(std::max(back, 1) - 1), empty,
                full, 0, back > 0, true});
}

}  // namespace

void declare_score_actions(vm::BuiltinTable& table) {
  table.add("action_set_score", [](Actions& actions, Scores& scores, double value) {
    scores.set_score(actions.applied(value, scores.score));
  });
  table.add("action_set_life", [](Game& game, Actions& actions, Scores& scores, double value) {
    scores.set_lives(game, actions.applied(value, scores.lives));
  });
  table.add("action_set_health", [](Game& game, Actions& actions, Scores& scores, double value) {
    scores.set_health(game, actions.applied(value, scores.health));
  });
  add_score_actions<&Scores::score>(table, "action_if_score", "action_draw_score");
  add_score_actions<&Scores::lives>(table, "action_if_life", "action_draw_life");
  add_score_actions<&Scores::health>(table, "action_if_health", "");
  table.add("action_draw_life_images", action_draw_life_images);
  table.add("action_draw_health", action_draw_health);
}

}  // namespace windlass::engine
