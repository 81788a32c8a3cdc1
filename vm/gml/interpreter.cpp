#include "vm/gml/operations.h"

namespace windlass::vm::gml {
namespace operations {
namespace {

/// The handler of an operation.
template <Op op>
const Step* perform(Cursor& in, const Step* step);

#define WINDLASS_GML_PERFORM(name, ...)                                          \
  template <>                                                                    \
  WINDLASS_INLINE const Step* perform<Op::name>(Cursor & in, const Step* step) { \
    return __VA_ARGS__(in, step);                                                \
  }
WINDLASS_GML_OPERATIONS(WINDLASS_GML_PERFORM)
#undef WINDLASS_GML_PERFORM

/// The portable loop, and with `is_watched` the one that tells the observer of each step.
template <bool is_watched>
std::int64_t run_stepwise(Machine& machine, std::int64_t fuel) {
  Cursor in{machine.host, machine.innermost, machine.innermost->registers, fuel};
  for (const Step* step = in.frame->step; step != &halt;) {
    if constexpr (is_watched) {
      Frame& frame = in.at(step);
      if (in.host.observer == nullptr) {
        break;
      }
      in.host.observer->on_step(frame);
    }
    switch (step->op) {
#define WINDLASS_GML_CASE(name, ...) \
  case Op::name: step = perform<Op::name>(in, step); break;
      WINDLASS_GML_OPERATIONS(WINDLASS_GML_CASE)
#undef WINDLASS_GML_CASE
      case Op::Halt: break;
    }
  }
  return in.fuel;
}

/// Each handler ends in a jump of its own to the next, which processors predict far better.
std::int64_t run_threaded(Machine& machine, std::int64_t fuel) {
#if defined(__GNUC__)
#define WINDLASS_GML_LABEL(name, ...) &&on_##name,
#define WINDLASS_GML_PAIR_LABEL(first, second) &&on_##first##_##second,
  static const void* const labels[] = {WINDLASS_GML_OPERATIONS(WINDLASS_GML_LABEL)  //
                                       WINDLASS_GML_LABEL(Halt)                     //
                                       WINDLASS_GML_PAIRS(WINDLASS_GML_PAIR_LABEL)};
#undef WINDLASS_GML_LABEL
#undef WINDLASS_GML_PAIR_LABEL

  Cursor in{machine.host, machine.innermost, machine.innermost->registers, fuel};
  const Step* step = in.frame->step;
  goto* labels[step->dispatch];

#define WINDLASS_GML_BODY(name, ...)              \
  on_##name : step = perform<Op::name>(in, step); \
  goto* labels[step->dispatch];
#define WINDLASS_GML_PAIR_BODY(first, second)                                           \
  on_##first##_##second : step = perform<Op::second>(in, perform<Op::first>(in, step)); \
  goto* labels[step->dispatch];
  WINDLASS_GML_OPERATIONS(WINDLASS_GML_BODY)
  WINDLASS_GML_PAIRS(WINDLASS_GML_PAIR_BODY)
#undef WINDLASS_GML_BODY
#undef WINDLASS_GML_PAIR_BODY
on_Halt:
  return in.fuel;
#else
  return run_stepwise<false>(machine, fuel);
#endif
}

}  // namespace
}  // namespace operations

std::int64_t interpret(Machine& machine, std::int64_t fuel) {
  return machine.host.observer != nullptr ? operations::run_stepwise<true>(machine, fuel)
                                          : operations::run_threaded(machine, fuel);
}

}  // namespace windlass::vm::gml
