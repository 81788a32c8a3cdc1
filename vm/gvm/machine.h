#pragma once

#include <list>
#include <vector>

#include "vm/gvm/lowering.h"
#include "vm/gvm/runtime.h"

namespace windlass::vm::gvm {

struct Registers {
  const LoweredFunction* function = nullptr;
  /// The next step.
  const Step* pc = nullptr;
  std::size_t fp = 0;
  std::int32_t line = -1;
  std::int32_t location = 0;
};

struct Frame {
  Registers caller;
  CellId receiver = CellId::None;
};

struct Thread {
  Registers registers;
  std::vector<Operand> stack;
  std::vector<Frame> frames;
  bool halted = false;
  /// The first is 0. Only the debugger sees it.
  std::size_t number = 0;
  /// What the machine has counted for it.
  std::size_t memory_used = 0;
};

class Machine final : public Interpreter {
 public:
  Machine(const LoweredProgram& program, const Extensions& extensions, Surroundings surroundings);

  bool finished() const override { return threads_.empty(); }
  std::int64_t advance(std::int64_t steps) override;
  std::uint32_t position() const override { return current_->position; }
  std::string place() const override;
  std::vector<StateSection> describe() const override;

 private:
  // Threads and memory, in machine.cpp.
  void begin(Thread& thread);
  std::int64_t take_turn(Thread& thread, std::int64_t steps);
  void fork(Thread& parent);
  void finish_main(Thread& thread);
  void count_memory(Thread& thread);
  bool collection_is_due() const { return runtime_.memory_used() + thread_bytes_ > collect_at_; }
  void collect_garbage();

  // Exceptions, in exceptions.cpp.
  void throw_value(Thread& thread, Operand thrown);
  const Handler* find_handler(const Registers& registers) const;

  // Instructions, in execute.cpp.
  /// Stops early where the scheduler or the collector has to act.
  void execute(Thread& thread, std::int64_t& steps_left);
  /// What goes through a type or a module, and so may allocate a lot.
  void execute_general(Thread& thread, const Step& step);
  // Short cuts for the commonest operands. If they decline, the type does the work.
  template <Opcode Operation>
  bool try_on_numbers(Thread& thread);
  bool try_not(Thread& thread);
  bool try_get_field(Thread& thread);
  void apply(Thread& thread, Opcode operation);
  void load_stack(Thread& thread, std::int32_t index);
  void put(Thread& thread);
  void get(Thread& thread);
  void get_dynamic(Thread& thread);
  HeapObject* plain_receiver(const Frame& frame);
  void invoke(Thread& thread, std::int32_t argument_count);
  void enter(Thread& thread, const LoweredFunction& function);
  void leave(Thread& thread);
  void native(Thread& thread);

  const LoweredProgram& program_;
  Runtime runtime_;
  std::list<Thread> threads_;
  std::list<Thread>::iterator turn_;
  /// The step that is running, or else the next.
  const Step* current_;
  bool begun_ = false;
  std::size_t threads_made_ = 1;
  std::size_t thread_bytes_ = 0;
  std::size_t collect_at_ = 0;
};

}  // namespace windlass::vm::gvm
