#include "vm/guest/interpreter.h"

#include <algorithm>

#include "vm/guest/game_link.h"

namespace windlass::vm {

void Meter::out_of_steps() const {
  throw OverBudget(fmt::format("the budget of {} steps is used up", budget_.steps));
}

void Meter::out_of_memory() const {
  throw OverBudget(fmt::format("the budget of {} bytes of memory is used up", memory_limit()));
}

void run_to_end(Interpreter& interpreter, const Surroundings& surroundings) {
  // The budget and the observer are looked at between slices, so instructions pay for neither.
  constexpr std::int64_t slice = 1024;
  Meter& meter = surroundings.meter;
  while (!interpreter.finished()) {
    if (meter.steps_left() <= 0) {
      meter.out_of_steps();
    }
    const bool observed = surroundings.game != nullptr && surroundings.game->report_step();
    meter.record(interpreter.advance(observed ? 1 : std::min(slice, meter.steps_left())));
  }
}

}  // namespace windlass::vm
