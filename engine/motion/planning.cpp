#include "engine/motion/planning.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <deque>
#include <utility>

#include "engine/game.h"
#include "engine/motion/path.h"
#include "vm/core/archive.h"

namespace windlass::engine {
namespace {

using Cell = PlanningGrid::Cell;

constexpr std::int64_t max_planning_cells = 1 << 24;

constexpr Cell west{-1, 0}, east{1, 0}, north{0, -1}, south{0, 1};
constexpr Cell north_west{-1, -1}, north_east{1, -1}, south_west{-1, 1}, south_east{1, 1};

Cell beside(Cell cell, Cell offset) { return {cell.column + offset.column, cell.row + offset.row}; }

void begin_straight_path(Path& path) {
  formats::Path& definition = path.edit();
  definition.points.clear();
  definition.smooth = false;
  definition.closed = false;
}

float turn_between(float a, float b) { return std::fabs(std::remainder(a - b, 360.0F)); }

/// An instance that steps where nothing is in its way.
struct Walker {
  Game& game;
  Instance& instance;
  Obstacles obstacles;
  bool single;

  float bearing(Point to) const { return direction_between(instance.position(), to, single); }
  Point ahead(float direction, float length) const {
    return step_from(instance.position(), direction, length, single);
  }
  bool go(Point to, float direction) const {
    if (!is_free(game, instance, to, obstacles)) {
      return false;
    }
    instance.velocity.set_direction(direction);
    instance.move_to(to);
    return true;
  }
};

/// Puts an instance back where it was, however the planning ends.
class Rehearsal {
 public:
  explicit Rehearsal(Instance& instance)
      : instance_(instance), position_(instance.position()), velocity_(instance.velocity) {}
  ~Rehearsal() {
    instance_.move_to(position_);
    instance_.velocity = velocity_;
  }
  Rehearsal(const Rehearsal&) = delete;
  Rehearsal& operator=(const Rehearsal&) = delete;

 private:
  Instance& instance_;
  Point position_;
  Velocity velocity_;
};

}  // namespace

PlanningGrid::PlanningGrid(Point origin, Cell size, Point cell_size)
    : origin_(origin), size_(size), cell_size_(cell_size) {
  const std::int64_t count = std::int64_t{size.column} * size.row;
  if (size.column < 0 || size.row < 0 || count > max_planning_cells) {
    vm::raise("a grid of {} by {} cells cannot be made; the most is {} cells", size.column,
              size.row, max_planning_cells);
  }
  cells_.resize(count);
}

void PlanningGrid::set(Cell cell, bool block) {
  if (contains(cell)) {
    cells_[index_of(cell)] = block ? 1 : 0;
  }
}

void PlanningGrid::clear() { std::fill(cells_.begin(), cells_.end(), 0); }

Box PlanningGrid::area_of(Cell cell) const {
  const Point corner{origin_.x + cell.column * cell_size_.x, origin_.y + cell.row * cell_size_.y};
  return {corner.x, corner.y, corner.x + cell_size_.x - 1, corner.y + cell_size_.y - 1};
}

Cell PlanningGrid::cell_at(Point point) const {
  const auto number = [](float offset, float side) {
    return vm::truncate_to_int32(std::min(offset / side, float{max_planning_cells}));
  };
  return {number(point.x - origin_.x, cell_size_.x), number(point.y - origin_.y, cell_size_.y)};
}

/// How many moves each cell is from a start, found ring by ring until the goal is reached.
class PlanningGrid::Flood {
 public:
  Flood(const PlanningGrid& grid, Cell start, Cell goal, bool diagonals)
      : grid_(grid), moves_(grid.cells_.size(), unreached) {
    moves_[grid.index_of(start)] = 0;
    for (std::deque<Cell> rim{start}; !rim.empty() && rim.front() != goal; rim.pop_front()) {
      const Cell cell = rim.front();
      const std::size_t known = rim.size();
      for (const Cell way :
           {west, east, north, south, south_west, north_west, south_east, north_east}) {
        // A diagonal move needs both cells beside it to be fresh too, so it never cuts a corner.
        const bool straight = way.column == 0 || way.row == 0;
        if (is_fresh(beside(cell, way)) &&
            (straight || (diagonals && is_fresh(beside(cell, {way.column, 0})) &&
                          is_fresh(beside(cell, {0, way.row}))))) {
          rim.push_back(beside(cell, way));
        }
      }
      for (std::size_t i = known; i < rim.size(); ++i) {
        moves_[grid.index_of(rim[i])] = moves_to(cell) + 1;
      }
    }
  }

  /// Negative for a cell that was not reached.
  std::int32_t moves_to(Cell cell) const {
    return grid_.contains(cell) ? moves_[grid_.index_of(cell)] : unreached;
  }

  /// The neighbour that is one move nearer the start. The order decides between equal ways.
  Cell nearer(Cell cell) const {
    for (const Cell way : {west, east, north, south, south_west, south_east, north_west}) {
      if (moves_to(beside(cell, way)) == moves_to(cell) - 1) {
        return beside(cell, way);
      }
    }
    return beside(cell, north_east);
  }

 private:
  static constexpr std::int32_t unreached = -1;

  bool is_fresh(Cell cell) const { return !grid_.blocked(cell) && moves_to(cell) == unreached; }

  const PlanningGrid& grid_;
  std::vector<std::int32_t> moves_;
};

bool PlanningGrid::find_path(Point from, Point to, bool diagonals, Path& path,
                             bool exact_centres) const {
  from = {std::trunc(from.x), std::trunc(from.y)};
  to = {std::trunc(to.x), std::trunc(to.y)};
  const bool before_origin =
      std::min(from.x, to.x) < origin_.x || std::min(from.y, to.y) < origin_.y;
  const Cell goal = cell_at(to);
  if ((before_origin && !exact_centres) || blocked(cell_at(from)) || blocked(goal)) {
    return false;
  }
  const Flood flood(*this, cell_at(from), goal, diagonals);
  const std::int32_t moves = flood.moves_to(goal);
  if (moves < 0) {
    return false;
  }
  // The two given points stand for their own cells.
  std::vector<formats::PathPoint> points(std::max(moves, 1) + 1);
  points.front() = {from.x, from.y};
  points.back() = {to.x, to.y};
  const Point half{cell_size_.x / 2, cell_size_.y / 2};
  const Point centre = exact_centres ? half : Point{std::trunc(half.x), std::trunc(half.y)};
  Cell cell = goal;
  for (std::int32_t place = moves - 1; place > 0; --place) {
    cell = flood.nearer(cell);
    points[place] = {area_of(cell).left + centre.x, area_of(cell).top + centre.y};
  }
  begin_straight_path(path);
  path.edit().points = std::move(points);
  return true;
}

void PlanningGrid::transfer(vm::Archive& archive) {
  archive(origin_, size_.column, size_.row, cell_size_, cells_);
  if (size_.column < 0 || size_.row < 0 ||
      cells_.size() != static_cast<std::size_t>(size_.column) * size_.row) {
    archive.reject("a planning grid of the wrong size");
  }
}

bool Planning::step(Game& game, Instance& instance, Method method, Point goal, float length,
                    Obstacles obstacles) const {
  const Walker walker{game, instance, obstacles, game.behaviour.single_precision};
  const Point here = instance.position();
  const float distance = distance_between(here, goal, walker.single);
  if (here == goal || distance <= length) {
    if (here != goal) {
      walker.go(goal, walker.bearing(goal));
    }
    return true;
  }
  if (method == Method::Linear) {
    const Point next{here.x + length * (goal.x - here.x) / distance,
                     here.y + length * (goal.y - here.y) / distance};
    walker.go(next, walker.bearing(next));
    return false;
  }
  // The directions fan out from the goal's, to the right and the left by turns.
  const float bearing = walker.bearing(goal);
  for (int attempt = 1;; ++attempt) {
    const int turns = attempt % 2 == 0 ? -attempt / 2 : attempt / 2;
    if (static_cast<float>(std::abs(turns)) * turn_step >= 180) {
      break;
    }
    const float direction = bearing + static_cast<float>(turns) * turn_step;
    if (turn_between(direction, instance.velocity.direction) <= max_turn &&
        is_free(game, instance, walker.ahead(direction, length * look_ahead), obstacles) &&
        walker.go(walker.ahead(direction, length), direction)) {
      return false;
    }
  }
  if (turns_on_the_spot) {
    instance.velocity.set_direction(instance.velocity.direction + max_turn);
  }
  return false;
}

bool Planning::plan(Game& game, Instance& instance, Method method, Point goal, float length,
                    float detour, Obstacles obstacles, Path& path) const {
  if (!(length > 0) || !(detour >= 1)) {
    return false;
  }
  const Rehearsal rehearsal(instance);
  Point last = instance.position();
  begin_straight_path(path);
  path.add_point({last.x, last.y});
  float way_left = detour * distance_between(last, goal);
  constexpr int most_steps_in_place = 100;
  for (int in_place = 0; way_left >= 0 && in_place <= most_steps_in_place;) {
    if (step(game, instance, method, goal, length, obstacles)) {
      path.add_point({goal.x, goal.y});
      return true;
    }
    const Point now = instance.position();
    if (now == last && method == Method::Linear) {
      break;
    }
    in_place = now == last ? in_place + 1 : 0;
    way_left -= distance_between(std::exchange(last, now), now);
    path.add_point({now.x, now.y});
  }
  return false;
}

PlanningGrid& Planning::grid(std::int32_t id) {
  const auto found = grids.find(id);
  if (found == grids.end()) {
    vm::raise("there is no planning grid {}", id);
  }
  return found->second;
}

void Planning::transfer(vm::Archive& archive) {
  archive(max_turn, turn_step, look_ahead, turns_on_the_spot, grids);
  turn_step = turn_step >= 1 ? turn_step : 1;
}

}  // namespace windlass::engine
