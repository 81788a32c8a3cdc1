#include <algorithm>
#include <cmath>

#include "engine/builtins/accessors.h"
#include "engine/files/buffer_saves.h"
#include "engine/world/scores.h"
#include "formats/datawin/game_data.h"

namespace windlass::engine {
namespace {

enum class SpeedKind { FramesPerSecond, Microseconds };

constexpr double microseconds_in_second = 1e6;

const Scores::HighScore* high_score_at(const Scores& scores, int place) {
  return place >= 1 && place <= std::ssize(scores.high_scores) ? &scores.high_scores[place - 1]
                                                               : nullptr;
}

void draw_highscore(vm::Context& context, Scores& scores, double left, double top, double right,
                    double bottom) {
  const double line = (bottom - top) / static_cast<double>(scores.high_scores.size());
  for (const Scores::HighScore& entry : scores.high_scores) {
    const std::string points = std::to_string(entry.score);
    call_builtin(context, "draw_text", {left, top, entry.name});
    call_builtin(context, "draw_text",
                 {right - call_builtin(context, "string_width", {points}).to_real(), top, points});
    top += line;
  }
}

void declare_scores(vm::BuiltinTable& table) {
  add_variable<Scores>(
      table, "score", [](Scores& scores) { return scores.score; },
      [](Scores& scores, double value) { scores.set_score(value); });
  add_variable<Game>(
      table, "lives", [](Game& game) { return game.topic<Scores>().lives; },
      [](Game& game, double value) { game.topic<Scores>().set_lives(game, value); });
  add_variable<Game>(
      table, "health", [](Game& game) { return game.topic<Scores>().health; },
      [](Game& game, double value) { game.topic<Scores>().set_health(game, value); });
  table.add("highscore_add", [](Scores& scores, const std::string& name, int score) {
    scores.add_high_score({name, score});
  });
  table.add("highscore_clear", [](Scores& scores) { scores.high_scores = {}; });
  table.add("highscore_name", [](Scores& scores, int place) {
    return high_score_at(scores, place) != nullptr ? high_score_at(scores, place)->name : "";
  });
  table.add("highscore_value", [](Scores& scores, int place) {
    return high_score_at(scores, place) != nullptr ? high_score_at(scores, place)->score : -1;
  });
  table.add("draw_highscore", draw_highscore);
}

void declare_game_speed(vm::BuiltinTable& table) {
  table.add("game_set_speed", [](World& world, double speed, SpeedKind kind) {
    world.room.set_speed(kind == SpeedKind::Microseconds ? microseconds_in_second / speed : speed);
  });
  table.add("game_get_speed", [](World& world, SpeedKind kind) {
    return kind == SpeedKind::Microseconds ? microseconds_in_second / world.room.speed
                                           : world.room.speed;
  });
  add_variable<Game>(table, "delta_time", [](Game& game) { return game.frame_microseconds(); });
  add_variable<Game>(table, "fps", [](Game& game) { return std::round(game.rates().shown); });
  add_variable<Game>(table, "fps_real", [](Game& game) { return game.rates().possible; });
}

}  // namespace

void declare_game_control(vm::BuiltinTable& table) {
  table.add("game_end", [](World& world, std::optional<int> /*status*/) {
    world.request = {Request::Kind::EndGame};
  });
  table.add("game_restart", [](World& world) { world.request = {Request::Kind::RestartGame}; });
  table.add("game_save", [](World& world, const std::string& file) {
    if (std::find(world.pending_saves.begin(), world.pending_saves.end(), file) ==
        world.pending_saves.end()) {
      world.pending_saves.push_back(file);
    }
  });
  table.add("game_load", [](World& world, const std::string& file) {
    world.request = {.kind = Request::Kind::LoadGame, .file = file};
  });
  table.add("game_save_buffer", [](BufferSaves& saves, int buffer) {
    std::erase(saves.to_save, buffer);
    saves.to_save.push_back(buffer);
  });
  table.add("game_load_buffer", [](BufferSaves& saves, int buffer) { saves.to_load = buffer; });
  add_variable<Game>(table, "game_id", [](Game& game) { return game.data().general.game_id; });
  add_variable<Game>(table, "game_project_name",
                     [](Game& game) { return game.data().general.name; });
  add_variable<Game>(table, "game_display_name",
                     [](Game& game) { return game.data().general.display_name; });
  declare_game_speed(table);
  declare_scores(table);
}

}  // namespace windlass::engine
