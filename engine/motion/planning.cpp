#include "engine/motion/planning.h"

#include <algorithm>
#include <cmath>

#include "engine/motion/path.h"
#include "vm/core/archive.h"

namespace windlass::engine {
namespace {

using Cell = PlanningGrid::Cell;

constexpr std::int64_t max_planning_cells = 1 << 24;

/// In the order that decides between ways of equal length.
constexpr std::array<Cell, 8> neighbours{
    {{-1, 0}, {1, 0}, {0, -1}, {0, 1}, {-1, 1}, {1, 1}, {-1, -1}, {1, -1}}};
constexpr std::size_t straight_neighbours = 4;

Cell beside(Cell cell, Cell offset) { return {cell.column + offset.column, cell.row + offset.row}; }

void begin_straight_path(Path& path) {
  formats::Path& definition = path.edit();
  definition.points.clear();
  definition.smooth = false;
  definition.closed = false;
}

float turn_between(float a, float b) { return std::fabs(std::remainder(a - b, 360.0F)); }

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
    return vm::truncate_to_int32(std::min(std::floor(offset / side), float{max_planning_cells}));
  };
  return {number(point.x - origin_.x, cell_size_.x), number(point.y - origin_.y, cell_size_.y)};
}

// Breadth first: each cell that is reached gets its number of steps from the start, plus one.
std::vector<std::int32_t> PlanningGrid::spread(Cell start, Cell goal, bool diagonals) const {
  std::vector<std::int32_t> steps(cells_.size());
  std::vector<Cell> queue{start};
  steps[index_of(start)] = 1;
  for (std::size_t next = 0; next < queue.size() && queue[next] != goal; ++next) {
    const Cell cell = queue[next];
    const auto open = [&](Cell offset) {
      return !blocked(beside(cell, offset)) && steps[index_of(beside(cell, offset))] == 0;
    };
    // A diagonal step needs both cells beside it to be new too, so it never cuts a corner.
    std::array<bool, neighbours.size()> reached{};
    for (std::size_t i = 0; i < (diagonals ? neighbours.size() : straight_neighbours); ++i) {
      const Cell offset = neighbours[i];
      reached[i] = open(offset) &&
                   (i < straight_neighbours || (open({offset.column, 0}) && open({0, offset.row})));
    }
    for (const std::size_t i : {0, 1, 2, 3, 4, 6, 5, 7}) {
      if (reached[i]) {
        queue.push_back(beside(cell, neighbours[i]));
        steps[index_of(queue.back())] = steps[index_of(cell)] + 1;
      }
    }
  }
  return steps;
}

bool PlanningGrid::find_path(Point from, Point to, bool diagonals, Path& path) const {
  const Cell start = cell_at(from);
  const Cell goal = cell_at(to);
  if (blocked(start) || blocked(goal)) {
    return false;
  }
  const std::vector<std::int32_t> steps = spread(start, goal, diagonals);
  if (steps[index_of(goal)] == 0) {
    return false;
  }
  begin_straight_path(path);
  path.add_point({to.x, to.y});
  for (Cell cell = goal; steps[index_of(cell)] > 2;) {
    cell = beside(cell, *std::find_if(neighbours.begin(), neighbours.end(), [&](Cell offset) {
                    const Cell back = beside(cell, offset);
                    return contains(back) && steps[index_of(back)] == steps[index_of(cell)] - 1;
                  }));
    const Box area = area_of(cell);
    path.add_point(
        {std::trunc(area.left + cell_size_.x / 2), std::trunc(area.top + cell_size_.y / 2)});
  }
  path.add_point({from.x, from.y});
  std::reverse(path.edit().points.begin(), path.edit().points.end());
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
  const Point here = instance.position();
  if (here == goal) {
    return true;
  }
  const auto try_step = [&](Point to, float direction) {
    const bool free = is_free(game, instance, to, obstacles);
    if (free) {
      instance.velocity.set_direction(direction);
      instance.move_to(to);
    }
    return free;
  };
  const float distance = distance_between(here, goal);
  const float bearing = direction_between(here, goal);
  if (distance <= length) {
    try_step(goal, bearing);
    return true;
  }
  if (method == Method::Linear) {
    const Point next{here.x + length * (goal.x - here.x) / distance,
                     here.y + length * (goal.y - here.y) / distance};
    try_step(next, direction_between(here, next));
    return false;
  }
  for (int turns = 0; turns * turn_step < 180; ++turns) {
    for (const float direction : {bearing - turns * turn_step, bearing + turns * turn_step}) {
      if (turn_between(direction, instance.velocity.direction) <= max_turn &&
          is_free(game, instance, step_from(here, direction, length * look_ahead), obstacles) &&
          try_step(step_from(here, direction, length), direction)) {
        return false;
      }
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
  const Point start = instance.position();
  const Velocity velocity = instance.velocity;
  const int patience = method == Method::Linear ? 0 : 100;
  float allowance = detour * distance_between(start, goal);
  begin_straight_path(path);
  path.add_point({start.x, start.y});
  bool arrived = false;
  for (int stuck = 0; !arrived && stuck <= patience && allowance >= 0;) {
    const Point before = instance.position();
    arrived = step(game, instance, method, goal, length, obstacles);
    const Point now = arrived ? goal : instance.position();
    stuck = now == before ? stuck + 1 : 0;
    allowance -= distance_between(before, now);
    if (arrived || stuck <= patience) {
      path.add_point({now.x, now.y});
    }
  }
  instance.move_to(start);
  instance.velocity = velocity;
  return arrived;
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
