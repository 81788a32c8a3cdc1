#include "vm/gbyc/interpreter.h"

#include <optional>

#include "vm/gbyc/convention.h"
#include "vm/gbyc/instruction.h"
#include "vm/guest/game_link.h"

namespace windlass::vm::gbyc {
namespace {

class Machine final : public Interpreter {
 public:
  Machine(Bytes program, Surroundings surroundings) : program_(program), outside_(surroundings) {
    set_result(0);
  }

  bool finished() const override { return position_ >= program_.size(); }
  std::uint32_t position() const override { return position_; }
  int exit_status() const override { return result_ & 255; }

  std::int64_t advance(std::int64_t steps) override {
    std::int64_t done = 0;
    for (; done < steps && !finished(); ++done) {
      const Instruction instruction = decode(program_.subspan(position_));
      if (instruction.form == nullptr) {
        raise("{}", why_undecodable(program_.subspan(position_)));
      }
      next_ = position_ + static_cast<std::uint32_t>(instruction.size());
      execute(instruction);
      position_ = next_;
    }
    return done;
  }

  std::vector<StateSection> describe() const override {
    StateSection cells{"Cells"};
    cells_.for_each([&](std::size_t cell, std::int32_t value) {
      cells.rows.push_back({name_in(reserved_cells(), cell), value});
    });
    StateSection slots{"Jump table"};
    slots_.for_each([&](std::size_t slot, std::optional<std::uint32_t> offset) {
      slots.rows.push_back({name_in(reserved_slots(), slot), *offset});
    });
    return {{"Registers", {{"pc", position_}, {"result", result_}}}, cells, slots};
  }

 private:
  void execute(const Instruction& instruction) {
    // Unsigned, so that arithmetic wraps.
    const auto read = [&](std::size_t operand) {
      return static_cast<std::uint32_t>(cells_[instruction.word(operand)]);
    };
    const auto write = [&](std::size_t operand, std::uint32_t value) {
      cells_.set(instruction.word(operand), static_cast<std::int32_t>(value));
    };
    const Opcode opcode = instruction.form->opcode;
    switch (opcode) {
      case Opcode::PutBytes: store(instruction, 1); break;
      case Opcode::PutWords: store(instruction, 2); break;
      case Opcode::Print: print(); break;
      case Opcode::Mark: slots_.set(instruction.word(0), next_); break;
      case Opcode::SetJump: slots_.set(instruction.word(0), instruction.target()); break;
      case Opcode::Jump: jump(instruction.word(0)); break;
      case Opcode::JumpIfEqual:
      case Opcode::JumpIfUnequal:
        if ((read(0) == read(1)) == (opcode == Opcode::JumpIfEqual)) {
          jump(instruction.word(2));
        }
        break;
      case Opcode::JumpEitherWay: jump(instruction.word(read(0) == read(1) ? 2 : 3)); break;
      case Opcode::Add: write(2, read(0) + read(1)); break;
      case Opcode::Subtract: write(2, read(0) - read(1)); break;
      case Opcode::Negate: write(1, 0U - read(0)); break;
      case Opcode::Result: set_result(instruction.word(0)); break;
    }
  }

  void store(const Instruction& instruction, std::size_t width) {
    const Bytes data = instruction.operands.subspan(2);
    const std::size_t first = instruction.word(0);
    const std::size_t count = data.size() / width;
    if (first + count > table_size) {
      raise("out of range: {} values from cell {} on go past cell 65535", count, first);
    }
    outside_.meter.spend_on_bytes(count);
    for (std::size_t i = 0; i < count; ++i) {
      cells_.set(first + i,
                 static_cast<std::int32_t>(read_big_endian(data.subspan(i * width, width))));
    }
  }

  void print() {
    std::string text;
    for (std::size_t cell = 0; cell < table_size && cells_[cell] != 0; ++cell) {
      text += static_cast<char>(cells_[cell]);
    }
    outside_.console.write(text);
  }

  void jump(std::uint16_t slot) {
    if (const std::optional<std::uint32_t> target = slots_[slot]) {
      slots_.set(return_slot, next_);
      next_ = *target;
      return;
    }
    if (!is_request(slot)) {
      raise("unset slot: a jump goes through slot {}, which was never set", slot);
    }
    if (outside_.game == nullptr) {
      raise("unset slot: {} needs a game", name_in(reserved_slots(), slot));
    }
    serve(Request{slot}, cells_, outside_);
    if (Request{slot} == Request::Return) {
      next_ = static_cast<std::uint32_t>(program_.size());
    }
  }

  void set_result(std::uint16_t result) {
    result_ = result;
    if (outside_.game != nullptr) {
      outside_.game->result = Value(result);
    }
  }

  Bytes program_;
  Surroundings outside_;
  Cells cells_;
  Table<std::optional<std::uint32_t>> slots_;
  std::uint32_t position_ = 0;
  std::uint32_t next_ = 0;
  std::uint16_t result_ = 0;
};

}  // namespace

std::unique_ptr<Interpreter> make_interpreter(Bytes program, Surroundings surroundings) {
  return std::make_unique<Machine>(program, surroundings);
}

}  // namespace windlass::vm::gbyc
