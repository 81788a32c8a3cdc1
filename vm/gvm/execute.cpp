#include <algorithm>

#include "vm/guest/game_link.h"
#include "vm/gvm/machine.h"

namespace windlass::vm::gvm {
namespace {

/// Longer loops within one instruction are paid for.
constexpr std::size_t free_iterations = 16;

[[noreturn]] void reject_underflow() { raise("the operand stack has too few entries"); }

inline void require_operands(const Thread& thread, std::size_t count) {
  if (thread.stack.size() < count) {
    reject_underflow();
  }
}

inline Operand& top_operand(Thread& thread) {
  if (thread.stack.empty()) {
    reject_underflow();
  }
  return thread.stack.back();
}

inline Operand pop_operand(Thread& thread) {
  const Operand operand = top_operand(thread);
  thread.stack.pop_back();
  return operand;
}

std::string_view operation_word(Opcode operation) {
  switch (operation) {
    case Opcode::Add: return "addition";
    case Opcode::Subtract: return "substraction";  // Programs can see this spelling.
    case Opcode::Multiply: return "multiplication";
    case Opcode::Divide: return "division";
    case Opcode::Modulo: return "modulo";
    case Opcode::And: return "AND";
    case Opcode::Or: return "OR";
    case Opcode::Not: return "NOT";
    case Opcode::Equal: return "EQL";
    case Opcode::Greater: return "GT";
    default: return "LT";
  }
}

}  // namespace

template <Opcode Operation>
inline bool Machine::try_on_numbers(Thread& thread) {
  require_operands(thread, 2);
  Operand* operands = &thread.stack.back() - 1;
  const Cell a = runtime_.heap.read(operands[0]);
  const Cell b = runtime_.heap.read(operands[1]);
  if (a.type != TypeId::Number || b.type != TypeId::Number) {
    return false;
  }
  operands[0] = apply_to_numbers(Operation, a.payload, b.payload);
  thread.stack.pop_back();
  return true;
}

inline bool Machine::try_not(Thread& thread) {
  Operand& operand = top_operand(thread);
  const Cell truth = runtime_.heap.read(operand);
  if (truth.type != TypeId::Boolean) {
    return false;
  }
  operand = Cell::boolean(truth.payload <= 0);
  return true;
}

inline bool Machine::try_get_field(Thread& thread) {
  require_operands(thread, 2);
  Operand* operands = &thread.stack.back() - 1;
  const Cell owner = runtime_.heap.read(operands[0]);
  const Cell name = runtime_.heap.read(operands[1]);
  if (owner.type != TypeId::Object || name.type != TypeId::String) {
    return false;
  }
  const Key key = runtime_.pool.key(name.payload);
  const CellId field = runtime_.heap.at(owner.payload).find(key);
  if (field == CellId::None || key == Key::Ref || key == Key::Fields) {
    return false;
  }
  operands[0] = field;
  thread.stack.pop_back();
  return true;
}

void Machine::apply(Thread& thread, Opcode operation) {
  const Cell b = operation == Opcode::Not ? Cell() : runtime_.heap.read(pop_operand(thread));
  const Operand a = pop_operand(thread);
  const Type& type = runtime_.extensions.type(runtime_.heap.read(a).type);
  const std::optional<Operand> result = type.apply(runtime_, operation, a, b);
  if (!result) {
    throw Raised{fmt::format("Type {} does not support {}.", type.name, operation_word(operation))};
  }
  thread.stack.push_back(*result);
}

inline void Machine::load_stack(Thread& thread, std::int32_t index) {
  const std::size_t origin = index >= 0 ? thread.registers.fp : thread.stack.size() - 1;
  const std::size_t at = origin + static_cast<std::size_t>(index);
  if (at >= thread.stack.size()) {
    raise("LDS {} is outside the operand stack", index);
  }
  thread.stack.emplace_back(runtime_.heap.share(thread.stack[at]));
}

inline void Machine::put(Thread& thread) {
  const Operand destination = pop_operand(thread);
  const Cell value = runtime_.heap.read(top_operand(thread));
  if (destination.is_shared()) {
    runtime_.heap[destination.id()] = value;
  }
}

void Machine::get(Thread& thread) {
  const Cell key = runtime_.heap.read(pop_operand(thread));
  const Cell owner = runtime_.heap.read(pop_operand(thread));
  const Type& type = runtime_.extensions.type(owner.type);
  const std::optional<Operand> member = type.get(runtime_, owner, key);
  if (!member) {
    throw Raised{"Type does not support get operation: " + type.name};
  }
  thread.stack.push_back(*member);
}

HeapObject* Machine::plain_receiver(const Frame& frame) {
  const Cell receiver = runtime_.heap[frame.receiver];
  if (receiver.type != TypeId::Object) {
    return nullptr;
  }
  HeapObject& object = runtime_.heap.at(receiver.payload);
  return object.shape == HeapObject::Shape::Plain ? &object : nullptr;
}

inline void Machine::get_dynamic(Thread& thread) {
  Operand& operand = top_operand(thread);
  const Key key = runtime_.pool.key(runtime_.heap.read(operand).payload);
  HeapObject* newest = nullptr;
  CellId cell = CellId::None;
  std::size_t searched = 0;
  for (; cell == CellId::None && searched < thread.frames.size(); ++searched) {
    HeapObject* receiver = plain_receiver(thread.frames[searched]);
    if (receiver != nullptr && receiver != newest) {
      newest = receiver;
      cell = receiver->find(key);
    }
  }
  if (searched > free_iterations) {
    runtime_.outside.meter.spend(searched);
  }
  if (cell != CellId::None) {
    operand = cell;
  } else {
    operand = newest != nullptr ? Operand(runtime_.heap.field(*newest, key)) : Operand();
  }
}

void Machine::enter(Thread& thread, const LoweredFunction& function) {
  require_operands(thread, function.parameters + 1);
  const std::size_t fp = thread.stack.size() - function.parameters - 1;
  Frame& frame = thread.frames.emplace_back();
  frame.caller = thread.registers;
  frame.receiver = runtime_.heap.share(thread.stack[fp]);
  if (function.locals > free_iterations) {
    runtime_.outside.meter.spend(function.locals);
    runtime_.outside.meter.require_memory(thread.stack.size() * sizeof(Operand));
  }
  thread.stack.resize(thread.stack.size() + function.locals);
  thread.registers.function = &function;
  thread.registers.pc = &program_.steps[function.first_step];
  thread.registers.fp = fp;
}

void Machine::invoke(Thread& thread, std::int32_t argument_count) {
  const Cell callee = runtime_.heap.read(pop_operand(thread));
  if (callee.type != TypeId::Function) {
    throw Raised{"Invoking a type that does not support invocation: " + runtime_.type_name(callee)};
  }
  const LoweredFunction* function = program_.find(callee.payload);
  if (function == nullptr) {
    raise("there is no function {}", callee.payload);
  }
  if (function->parameters != static_cast<std::size_t>(argument_count)) {
    throw Raised{fmt::format("Argument count for function {} is {}, but {} provided.", function->id,
                             function->parameters, argument_count)};
  }
  enter(thread, *function);
}

/// Whatever else the callee left on the stack keeps that many of its slots there.
void Machine::leave(Thread& thread) {
  const LoweredFunction& function = *thread.registers.function;
  const std::size_t removed = function.locals + function.parameters + 1;
  require_operands(thread, removed + 1);
  const Operand result = thread.stack.back();
  thread.stack.resize(thread.stack.size() - removed);
  thread.stack.back() = result;
  thread.registers = thread.frames.back().caller;
  thread.frames.pop_back();
}

void Machine::native(Thread& thread) {
  constexpr std::size_t steps_for_a_native = 20;
  const Cell slot = runtime_.heap.read(pop_operand(thread));
  if (slot.type != TypeId::Function) {
    throw Raised{fmt::format("Type: {} does not support invocation.", runtime_.type_name(slot))};
  }
  if (static_cast<std::size_t>(slot.payload) >= program_.natives.size()) {
    raise("there is no native slot {}", slot.payload);
  }
  const auto count = static_cast<std::size_t>(
      std::max(program_.natives[static_cast<std::size_t>(slot.payload)], 0));
  require_operands(thread, count);
  runtime_.outside.meter.spend(steps_for_a_native);
  std::vector<Cell> operands(count);
  for (std::size_t i = count; i-- > 0;) {
    operands[i] = runtime_.heap.read(pop_operand(thread));
  }
  thread.stack.emplace_back(call_native(runtime_, operands));
}

[[gnu::noinline]] void Machine::execute_general(Thread& thread, const Step& step) {
  switch (step.opcode) {
    case Opcode::New: {
      const auto id = static_cast<TypeId>(step.second);
      const Type& type = runtime_.extensions.type(id);
      const std::optional<std::int32_t> payload = type.create(runtime_);
      if (!payload) {
        throw Raised{fmt::format("Type {} does not support NEW.", type.name)};
      }
      thread.stack.emplace_back(Cell{id, *payload});
      break;
    }
    case Opcode::Get: get(thread); break;
    case Opcode::Native: native(thread); break;
    case Opcode::Throw: throw_value(thread, pop_operand(thread)); break;
    case Opcode::Breakpoint:
      if (runtime_.outside.game == nullptr || !runtime_.outside.game->report_breakpoint()) {
        runtime_.outside.console.write(
            fmt::format("Breakpoint current line: {}\n", thread.registers.line));
      }
      break;
    case Opcode::Fault: raise("{}", program_.faults[static_cast<std::size_t>(step.first)]);
    default: apply(thread, step.opcode); break;
  }
}

[[gnu::flatten]] void Machine::execute(Thread& thread, std::int64_t& steps_left) {
  Registers& registers = thread.registers;
  while (steps_left > 0) {
    --steps_left;
    const Step& step = *registers.pc++;
    current_ = &step;
    bool done = true;
    switch (step.opcode) {
      case Opcode::Nothing: break;
      case Opcode::LoadConstant:
        thread.stack.emplace_back(Cell{static_cast<TypeId>(step.second), step.first});
        break;
      case Opcode::LoadStack: load_stack(thread, step.first); break;
      case Opcode::Duplicate:
        thread.stack.emplace_back(runtime_.heap.share(top_operand(thread)));
        break;
      case Opcode::Pop: pop_operand(thread); break;
      case Opcode::Put: put(thread); break;
      case Opcode::GetDynamic: get_dynamic(thread); break;
      case Opcode::Add: done = try_on_numbers<Opcode::Add>(thread); break;
      case Opcode::Subtract: done = try_on_numbers<Opcode::Subtract>(thread); break;
      case Opcode::Multiply: done = try_on_numbers<Opcode::Multiply>(thread); break;
      case Opcode::Divide: done = try_on_numbers<Opcode::Divide>(thread); break;
      case Opcode::Modulo: done = try_on_numbers<Opcode::Modulo>(thread); break;
      case Opcode::Equal: done = try_on_numbers<Opcode::Equal>(thread); break;
      case Opcode::Greater: done = try_on_numbers<Opcode::Greater>(thread); break;
      case Opcode::Less: done = try_on_numbers<Opcode::Less>(thread); break;
      case Opcode::Not: done = try_not(thread); break;
      case Opcode::Get: done = try_get_field(thread); break;
      case Opcode::JumpIf:
        if (runtime_.heap.read(pop_operand(thread)).payload <= 0) {
          break;
        }
        [[fallthrough]];
      case Opcode::Jump:
        registers.pc = &program_.steps[static_cast<std::size_t>(step.first)];
        break;
      case Opcode::Debug:
        registers.line = step.first;
        registers.location = step.second;
        break;
      case Opcode::Invoke: invoke(thread, step.first); break;
      case Opcode::Return:
        if (thread.frames.size() == 1) {
          finish_main(thread);
          return;
        }
        leave(thread);
        break;
      case Opcode::Halt: thread.halted = true; return;
      case Opcode::Fork: fork(thread); return;
      default: done = false; break;
    }
    if (!done) {
      execute_general(thread, step);
      if (collection_is_due()) {
        return;
      }
    }
  }
}

}  // namespace windlass::vm::gvm
