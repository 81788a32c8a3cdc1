#pragma once

#include <memory>
#include <string>
#include <vector>

#include "vm/core/errors.h"
#include "vm/core/script_backend.h"
#include "vm/guest/console.h"

namespace windlass::vm {

class GameLink;

/// A run has used up its steps or its memory. A guest cannot catch this.
class OverBudget : public ScriptStopped {
 public:
  using ScriptStopped::ScriptStopped;
};

/// Holds one run to its budget.
class Meter {
 public:
  explicit Meter(Budget budget) : budget_(budget), steps_left_(budget.steps) {}

  std::int64_t steps_left() const { return steps_left_; }
  std::int64_t steps_used() const { return budget_.steps - steps_left_; }
  std::size_t memory_limit() const { return static_cast<std::size_t>(budget_.memory_bytes); }

  /// Work that grows with the size of its data is paid for in steps too.
  void spend(std::size_t steps) {
    steps_left_ -= static_cast<std::int64_t>(steps);
    if (steps_left_ < 0) {
      out_of_steps();
    }
  }
  void spend_on_bytes(std::size_t bytes) { spend(bytes / 4); }
  /// Counts steps that have been taken already.
  void record(std::int64_t steps) { steps_left_ -= steps; }
  void require_memory(std::size_t total_bytes) const {
    if (total_bytes > memory_limit()) {
      out_of_memory();
    }
  }
  [[noreturn]] void out_of_steps() const;

 private:
  [[noreturn]] void out_of_memory() const;

  Budget budget_;
  std::int64_t steps_left_;
};

/// All that one run can reach.
struct Surroundings {
  Console& console;
  Meter& meter;
  /// Null when the program runs alone.
  GameLink* game = nullptr;
};

/// One run of a program. Each call has its own, which is what makes guests re-entrant.
class Interpreter {
 public:
  virtual ~Interpreter() = default;

  virtual bool finished() const = 0;
  /// Runs at most `steps` instructions, and at least one, and returns how many. A fault is a
  /// ScriptError.
  virtual std::int64_t advance(std::int64_t steps) = 0;
  /// Of the instruction that is running, or else of the next.
  virtual std::uint32_t position() const = 0;
  /// The position in words.
  virtual std::string place() const { return fmt::format("offset {}", position()); }
  virtual std::vector<StateSection> describe() const = 0;
  /// After a normal end.
  virtual int exit_status() const { return 0; }
};

/// A parsed program. It never changes, and outlives its runs.
class GuestCode {
 public:
  virtual ~GuestCode() = default;

  /// Runs nothing yet.
  virtual std::unique_ptr<Interpreter> start(Surroundings surroundings) const = 0;
  /// Positions never decrease. A label or a heading has that of the instruction after it.
  virtual std::vector<ListingLine> listing() const = 0;
};

/// Runs to the end within the budget, and step by step while a game has an observer.
void run_to_end(Interpreter& interpreter, const Surroundings& surroundings);

}  // namespace windlass::vm
