#include "vm/gml/operations.h"
#include "vm/gml/shortcuts.h"

namespace windlass::vm::gml {
namespace operations {
namespace {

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
  // clang-format off
#define WINDLASS_GML_LABEL(name, ...) &&on_##name,
#define WINDLASS_GML_SHORTCUT_LABEL(form, op, then, input, output) \
  &&on_##form##op##then##input##output,
  static const void* const labels[] = {
      WINDLASS_GML_OPERATIONS(WINDLASS_GML_LABEL)
      WINDLASS_GML_LABEL(Halt)
      WINDLASS_GML_SHORTCUTS(WINDLASS_GML_SHORTCUT_LABEL)};
#undef WINDLASS_GML_LABEL
#undef WINDLASS_GML_SHORTCUT_LABEL

  Cursor in{machine.host, machine.innermost, machine.innermost->registers, fuel};
  const Step* step = in.frame->step;
  // Zeroed wherever it is dead, so that the compiler need not keep it across calls.
  double accumulator = 0;
  goto *labels[step->dispatch];

#define WINDLASS_GML_BODY(name, ...) \
  on_##name: \
    step = perform<Op::name>(in, step); \
    accumulator = 0; \
    goto *labels[step->dispatch];
  WINDLASS_GML_OPERATIONS(WINDLASS_GML_BODY)
#undef WINDLASS_GML_BODY

#define WINDLASS_GML_SHORTCUT_BODY(form, op_name, then, input, output) \
  on_##form##op_name##then##input##output: \
    if (attempt<Form::form, Op::op_name, Op::then, Input::input, Output::output>( \
            in, step, accumulator)) [[likely]] { \
      if constexpr (Output::output != Output::None) { \
        goto *labels[step->dispatch_with_result]; \
      } \
      accumulator = 0; \
      goto *labels[step->dispatch]; \
    } \
    if constexpr (Input::input != Input::None) { \
      goto store_accumulator; \
    } \
    goto take_long_way;
  WINDLASS_GML_SHORTCUTS(WINDLASS_GML_SHORTCUT_BODY)
#undef WINDLASS_GML_SHORTCUT_BODY

store_accumulator:
  RawValue::set_real(in[step[-1].a], accumulator);
take_long_way:
  accumulator = 0;
  goto *labels[static_cast<int>(step->op)];
on_Halt:
  return in.fuel;
  // clang-format on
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
