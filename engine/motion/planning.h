#pragma once

#include <map>
#include <vector>

#include "engine/motion/movement.h"

// Motion planning: the mp_* family.
namespace windlass::engine {

class Path;

/// Cells that are free or blocked, for finding a way through.
class PlanningGrid {
 public:
  struct Cell {
    std::int32_t column = 0;
    std::int32_t row = 0;

    bool operator==(const Cell&) const = default;
  };

  PlanningGrid() = default;
  /// Raises a ScriptError for a size that cannot be.
  PlanningGrid(Point origin, Cell size, Point cell_size);

  Cell size() const { return size_; }
  bool contains(Cell cell) const {
    return cell.column >= 0 && cell.row >= 0 && cell.column < size_.column && cell.row < size_.row;
  }
  /// What lies outside counts as blocked.
  bool blocked(Cell cell) const { return !contains(cell) || cells_[index_of(cell)] != 0; }
  void set(Cell cell, bool block);
  void clear();
  /// Includes its far edges.
  Box area_of(Cell cell) const;

  /// Visits the cells of the grid that a box reaches into.
  template <typename Visit>
  void for_each_cell(const Box& box, Visit visit) const {
    const Cell first = cell_at({box.left, box.top});
    const Cell last = cell_at({box.right, box.bottom});
    for (int row = std::max(first.row, 0); row <= last.row && row < size_.row; ++row) {
      for (int column = std::max(first.column, 0); column <= last.column && column < size_.column;
           ++column) {
        visit(Cell{column, row});
      }
    }
  }

  /// Fills `path` with a shortest way, if there is one. For `exact_centres`, see vm::Behaviour.
  bool find_path(Point from, Point to, bool diagonals, Path& path,
                 bool exact_centres = false) const;

  void transfer(vm::Archive& archive);

 private:
  std::size_t index_of(Cell cell) const {
    return static_cast<std::size_t>(cell.row) * size_.column + cell.column;
  }
  /// Rounds towards the origin, so the cell before the first counts as the first.
  Cell cell_at(Point point) const;
  class Flood;

  Point origin_;
  Cell size_;
  Point cell_size_{1, 1};
  std::vector<std::uint8_t> cells_;
};

struct Planning : vm::Topic {
  enum class Method { Linear, Potential };

  /// One step towards a goal. Returns whether the goal is within that step.
  bool step(Game& game, Instance& instance, Method method, Point goal, float length,
            Obstacles obstacles) const;
  /// Fills `path` with such steps. Gives up once it is `detour` times as long as the straight way.
  bool plan(Game& game, Instance& instance, Method method, Point goal, float length, float detour,
            Obstacles obstacles, Path& path) const;

  /// Raises a ScriptError if there is none.
  PlanningGrid& grid(std::int32_t id);

  void transfer(vm::Archive& archive) override;

  // How a potential step looks for a way around.
  float max_turn = 30;
  float turn_step = 10;
  float look_ahead = 3;
  bool turns_on_the_spot = true;

  std::map<std::int32_t, PlanningGrid> grids;
};

}  // namespace windlass::engine
