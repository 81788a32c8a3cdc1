#include "vm/gvm/machine.h"

#include <algorithm>
#include <utility>

#include "vm/guest/game_link.h"

namespace windlass::vm::gvm {
namespace {

constexpr std::size_t least_garbage = 256 << 10;

}  // namespace

Machine::Machine(const LoweredProgram& program, const Extensions& extensions,
                 Surroundings surroundings)
    : program_(program),
      runtime_{extensions, surroundings, Pool(&program.pool)},
      threads_(1),
      turn_(threads_.begin()),
      current_(&program.steps[program.find(0)->first_step]),
      collect_at_(std::min(least_garbage, surroundings.meter.memory_limit())) {}

/// In a game, function 0 may have parameters: they are the call's arguments.
void Machine::begin(Thread& thread) {
  const LoweredFunction& main = *program_.find(0);
  GameLink* game = runtime_.outside.game;
  if (game == nullptr && main.parameters != 0) {
    raise("Argument count for function 0 is {}, but 0 provided.", main.parameters);
  }
  thread.stack.emplace_back(
      Cell{TypeId::Object, runtime_.heap.create(HeapObject::Shape::Plain).id});
  for (std::size_t i = 0; i < main.parameters; ++i) {
    thread.stack.emplace_back(
        i < game->arguments().size() ? from_game(runtime_, game->arguments()[i]) : Cell());
  }
  enter(thread, main);
}

std::int64_t Machine::advance(std::int64_t steps) {
  if (!std::exchange(begun_, true)) {
    begin(*turn_);
  }
  std::int64_t done = 0;
  while (done < steps && !finished()) {
    const bool is_last = std::next(turn_) == threads_.end();
    // Threads take turns of one instruction; a lone thread need not stop for that.
    done += take_turn(*turn_, threads_.size() == 1 ? steps - done : 1);
    count_memory(*turn_);
    if (collection_is_due()) {
      collect_garbage();
    }
    turn_ = turn_->halted ? threads_.erase(turn_) : std::next(turn_);
    turn_ = is_last ? threads_.begin() : turn_;
  }
  current_ = finished() ? current_ : turn_->registers.pc;
  return done;
}

std::int64_t Machine::take_turn(Thread& thread, std::int64_t steps) {
  constexpr std::size_t steps_for_a_raise = 1000;
  std::int64_t steps_left = steps;
  try {
    execute(thread, steps_left);
  } catch (const Raised& raised) {
    runtime_.outside.meter.spend(steps_for_a_raise);
    throw_value(thread, runtime_.string(std::string_view(raised.message)));
  }
  return steps - steps_left;
}

[[gnu::noinline]] void Machine::fork(Thread& parent) {
  Heap& heap = runtime_.heap;
  constexpr std::size_t steps_for_a_thread = 200;
  runtime_.outside.meter.spend(steps_for_a_thread + parent.stack.size() + parent.frames.size());
  for (Operand& operand : parent.stack) {
    heap.share(operand);
  }
  Thread& child = threads_.emplace_back(
      Thread{parent.registers, parent.stack, parent.frames, false, threads_made_++});
  if (const HeapObject* original = plain_receiver(child.frames.back())) {
    runtime_.outside.meter.spend(original->keys.size());
    HeapObject& copy = heap.create(HeapObject::Shape::Plain);
    for (std::size_t i = 0; i < original->keys.size(); ++i) {
      heap.add_field(copy, original->keys[i], original->cells[i]);
    }
    child.frames.back().receiver = heap.allocate({TypeId::Object, copy.id});
  }
  parent.stack.emplace_back(Cell::boolean(false));
  child.stack.emplace_back(Cell::boolean(true));
  count_memory(child);
}

/// RETURN in the oldest frame. What the first thread returns is the result of a game's call.
[[gnu::noinline]] void Machine::finish_main(Thread& thread) {
  if (runtime_.outside.game != nullptr && thread.number == 0 && !thread.stack.empty()) {
    runtime_.outside.game->result = to_game(runtime_, runtime_.heap.read(thread.stack.back()));
  }
  thread.halted = true;
}

void Machine::count_memory(Thread& thread) {
  thread_bytes_ -= thread.memory_used;
  thread.memory_used = thread.halted ? 0
                                     : sizeof(Thread) + thread.stack.capacity() * sizeof(Operand) +
                                           thread.frames.capacity() * sizeof(Frame);
  thread_bytes_ += thread.memory_used;
}

void Machine::collect_garbage() {
  std::vector<Operand> roots;
  for (const Thread& thread : threads_) {
    roots.insert(roots.end(), thread.stack.begin(), thread.stack.end());
    for (const Frame& frame : thread.frames) {
      roots.emplace_back(frame.receiver);
    }
  }
  runtime_.heap.collect(std::move(roots), runtime_.extensions);

  const Meter& meter = runtime_.outside.meter;
  const std::size_t live = runtime_.memory_used() + thread_bytes_;
  meter.require_memory(live);
  // The wait grows with the work of a collection, which keeps its cost for each allocation flat.
  const std::size_t wait = std::max({least_garbage, live, runtime_.heap.memory_reserved() / 2});
  collect_at_ = live + std::min(wait, meter.memory_limit() / 4);
}

}  // namespace windlass::vm::gvm
