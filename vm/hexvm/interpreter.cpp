#include "vm/hexvm/interpreter.h"

#include <algorithm>
#include <optional>

#include "vm/guest/assembly_text.h"
#include "vm/guest/big_endian.h"
#include "vm/hexvm/instruction.h"
#include "vm/hexvm/messages.h"

namespace windlass::vm::hexvm {
namespace {

constexpr std::size_t most_active_calls = 1024;
constexpr std::uint64_t first_heap_limit = 16 << 20;
constexpr std::uint64_t highest_heap_limit = 256 << 20;
/// What an item or a block costs beyond its bytes.
constexpr std::size_t bookkeeping_bytes = 64;

std::string_view without_leading_zeros(std::string_view bytes) {
  return bytes.substr(std::min(bytes.find_first_not_of('\0'), bytes.size()));
}

class Machine final : public Interpreter {
 public:
  Machine(const Image& image, Surroundings surroundings, WriteSizes* write_sizes)
      : image_(image), outside_(surroundings), write_sizes_(write_sizes) {
    if (outside_.game != nullptr) {
      messages_.emplace(outside_);
    }
    for (std::size_t i = 0; i < registers.size(); ++i) {
      registers_[i].resize(registers[i].width);
    }
    call(0);
    settle();
  }

  bool finished() const override { return calls_.empty(); }
  std::uint32_t position() const override { return position_; }

  std::int64_t advance(std::int64_t steps) override {
    std::int64_t done = 0;
    for (; done < steps && !finished(); ++done) {
      const Instruction instruction = decode(rest_of_body());
      if (instruction.form == nullptr) {
        raise("{}", instruction.problem);
      }
      calls_.back().next += static_cast<std::uint32_t>(instruction.size);
      execute(instruction);
      settle();
    }
    if (finished() && messages_) {
      messages_->flush();
    }
    return done;
  }

  std::vector<StateSection> describe() const override {
    const auto show = [](std::string_view bytes) {
      constexpr std::size_t most_shown = 64;
      return list_bytes(as_bytes(bytes.substr(0, most_shown))) +
             (bytes.size() > most_shown ? fmt::format(" ... ({} bytes)", bytes.size()) : "");
    };
    std::vector<StateSection> sections = {{"Stack"}, {"Registers"}, {"Heap"}, {"Calls"}};
    for (std::size_t i = 0; i < stack_.size(); ++i) {
      sections[0].rows.push_back({std::to_string(i), show(stack_[i])});
    }
    for (std::size_t i = 0; i < registers.size(); ++i) {
      const std::string_view content = without_leading_zeros(registers_[i]);
      sections[1].rows.push_back(
          {std::string(registers[i].name), content.empty() ? "0" : show(content)});
    }
    for (const auto& [address, bytes] : heap_) {
      sections[2].rows.push_back({std::to_string(address), show(bytes)});
    }
    for (const Call& active : calls_) {
      sections[3].rows.push_back({fmt::format("function {}", active.function->id), active.next});
    }
    return sections;
  }

 private:
  struct Call {
    const Function* function;
    std::uint32_t next;
  };

  Console& console() { return messages_ ? *messages_ : outside_.console; }

  Bytes rest_of_body() const {
    const Call& active = calls_.back();
    return Bytes(image_.bytes).subspan(active.next, active.function->end - active.next);
  }

  /// Returns from every function that is at its end.
  void settle() {
    while (!calls_.empty() && rest_of_body().empty()) {
      calls_.pop_back();
    }
    position_ = calls_.empty() ? position_ : calls_.back().next;
  }

  void execute(const Instruction& instruction) {
    const std::string_view data = as_text(instruction.operand);
    const auto number = [&] { return read_big_endian(instruction.operand); };
    switch (instruction.form->opcode) {
      case Opcode::Call: call(static_cast<std::uint32_t>(number())); break;
      case Opcode::Drop:
        if (!stack_.empty() || instruction.form->mode == must_not_be_empty) {
          pop();
        }
        break;
      case Opcode::Push: push(std::string(data)); break;
      case Opcode::Set:
        pop();
        push(std::string(data));
        break;
      case Opcode::Patch: patch(data); break;
      case Opcode::Limit: set_limit(number()); break;
      case Opcode::Allocate: allocate(number()); break;
      case Opcode::Write: write(block(read_operand(instruction, 1))); break;
      case Opcode::SetRegister: set_register(instruction.register_index); break;
      case Opcode::GetRegister: push(registers_[instruction.register_index]); break;
      case Opcode::Out: out(instruction); break;
      case Opcode::In: push(console().read_line().value_or("")); break;
    }
  }

  void call(std::uint32_t id) {
    const Function* function = image_.find(id);
    if (function == nullptr) {
      raise("there is no function {}", id);
    }
    if (calls_.size() == most_active_calls) {
      raise("more than {} calls are active", most_active_calls);
    }
    calls_.push_back({function, function->start});
  }

  std::string& top() {
    if (stack_.empty()) {
      raise("the stack is empty");
    }
    return stack_.back();
  }

  void claim(std::size_t bytes) {
    outside_.meter.spend_on_bytes(bytes);
    outside_.meter.require_memory(stack_bytes_ + heap_bytes_ + bytes +
                                  (stack_.size() + heap_.size() + 1) * bookkeeping_bytes);
  }

  void push(std::string item) {
    claim(item.size());
    stack_bytes_ += item.size();
    stack_.push_back(std::move(item));
  }

  void pop() {
    stack_bytes_ -= top().size();
    stack_.pop_back();
  }

  void patch(std::string_view data) {
    if (data.size() > top().size()) {
      raise("a patch of {} bytes is longer than the top item, of {}", data.size(), top().size());
    }
    std::ranges::copy(data, top().begin());
  }

  void set_limit(std::uint64_t limit) {
    heap_limit_ = std::min(limit, highest_heap_limit);
    while (heap_bytes_ > heap_limit_) {
      const auto newest = std::prev(heap_.end());
      heap_bytes_ -= newest->second.size();
      heap_.erase(newest);
    }
  }

  void allocate(std::uint64_t size) {
    if (size > heap_limit_ - heap_bytes_) {
      raise("a block of {} bytes would take the heap past its limit of {}", size, heap_limit_);
    }
    claim(size);
    heap_bytes_ += size;
    heap_[++last_address_].resize(size);
    std::vector<std::uint8_t> address;
    append_big_endian(address, last_address_, address_size);
    push(std::string(as_text(address)));
  }

  std::string& block(std::string_view address) {
    if (address.empty() || address.size() > 32) {
      raise("an address has 1 to 32 bytes, not {}", address.size());
    }
    const std::string_view digits = without_leading_zeros(address);
    if (digits.size() > sizeof last_address_) {
      raise("there is no block at an address of {} bytes", digits.size());
    }
    const auto found = heap_.find(read_big_endian(as_bytes(digits)));
    if (found == heap_.end()) {
      raise("there is no block at address {}", read_big_endian(as_bytes(digits)));
    }
    return found->second;
  }

  /// Follows all of the operand's indirections but the last `spared`.
  std::string_view read_operand(const Instruction& instruction, int spared = 0) {
    std::string_view bytes = as_text(instruction.operand);
    if (instruction.form->operand == Operand::Top) {
      bytes = top();
    } else if (instruction.form->operand == Operand::Register) {
      bytes = registers_[instruction.register_index];
    }
    for (int i = spared; i < instruction.form->indirections; ++i) {
      bytes = block(bytes);
    }
    return bytes;
  }

  void write(std::string& target) {
    if (target.size() > rest_of_body().size()) {
      raise("the function's body ends inside the {} bytes that fill the block", target.size());
    }
    outside_.meter.spend_on_bytes(target.size());
    target = as_text(rest_of_body().first(target.size()));
    calls_.back().next += static_cast<std::uint32_t>(target.size());
    if (write_sizes_ != nullptr) {
      write_sizes_->emplace(position_, target.size());
    }
  }

  void set_register(std::size_t index) {
    const std::string_view digits = without_leading_zeros(top());
    const std::size_t width = registers[index].width;
    if (digits.size() > width) {
      raise("{} bytes do not fit {}, which holds {}", digits.size(), registers[index].name, width);
    }
    registers_[index].assign(width - digits.size(), '\0').append(digits);
    pop();
  }

  void out(const Instruction& instruction) {
    const Form& form = *instruction.form;
    const std::string_view bytes = read_operand(instruction);
    const bool is_register = form.operand == Operand::Register && form.indirections == 0;
    console().write(is_register ? without_leading_zeros(bytes) : bytes);
  }

  const Image& image_;
  Surroundings outside_;
  WriteSizes* write_sizes_;
  std::optional<MessageConsole> messages_;

  std::vector<Call> calls_;
  std::uint32_t position_ = 0;
  std::vector<std::string> stack_;
  std::size_t stack_bytes_ = 0;
  std::array<std::string, registers.size()> registers_;
  std::map<std::uint64_t, std::string> heap_;
  std::uint64_t heap_bytes_ = 0;
  std::uint64_t heap_limit_ = first_heap_limit;
  std::uint64_t last_address_ = 0;
};

}  // namespace

std::unique_ptr<Interpreter> make_interpreter(const Image& image, Surroundings surroundings,
                                              WriteSizes* write_sizes) {
  return std::make_unique<Machine>(image, surroundings, write_sizes);
}

}  // namespace windlass::vm::hexvm
