#include "vm/guest/unicode.h"
#include "vm/gvm/machine.h"

namespace windlass::vm::gvm {

const Handler* Machine::find_handler(const Registers& registers) const {
  const LoweredFunction& function = *registers.function;
  runtime_.outside.meter.spend_on_bytes(function.handlers.size());
  const auto pc = static_cast<std::int32_t>(registers.pc->position - function.code_offset);
  const Handler* innermost = nullptr;
  for (const Handler& handler : function.handlers) {
    if (handler.start < pc && pc <= handler.end &&
        (innermost == nullptr || handler.start > innermost->start)) {
      innermost = &handler;
    }
  }
  return innermost;
}

void Machine::throw_value(Thread& thread, Operand thrown) {
  constexpr std::size_t steps_for_a_throw = 20;
  runtime_.outside.meter.spend(steps_for_a_throw);
  Heap& heap = runtime_.heap;
  const Cell value = heap.read(thrown);
  const Registers origin = thread.registers;
  HeapObject& exception = heap.create(HeapObject::Shape::Plain);
  heap.add_field(exception, value.type == TypeId::String ? Key::Message : Key::Exception,
                 heap.share(thrown));
  heap.add_field(exception, Key::Line, heap.allocate(Cell::number(origin.line)));
  heap.add_field(exception, Key::Location, heap.allocate({TypeId::String, origin.location}));

  // The thread changes only once a handler is found, so that a debugger sees where it failed.
  Registers registers = origin;
  for (std::size_t depth = thread.frames.size(); depth > 0; --depth) {
    if (const Handler* handler = find_handler(registers)) {
      registers.pc = &program_.steps[static_cast<std::size_t>(handler->target)];
      thread.registers = registers;
      thread.frames.resize(depth);
      thread.stack.emplace_back(Cell{TypeId::Object, exception.id});
      return;
    }
    registers = thread.frames[depth - 1].caller;
  }
  raise("Unhandled exception '{}' at line {}", utf16_to_utf8(runtime_.appended_text(value)),
        origin.line);
}

}  // namespace windlass::vm::gvm
