#include "vm/guest/guest_program.h"

#include <utility>

#include "vm/core/archive.h"
#include "vm/core/host.h"
#include "vm/guest/game_link.h"
#include "vm/guest/interpreter.h"

namespace windlass::vm {
namespace {

constexpr int deepest_guest_nesting = 64;
/// A runaway in a step event would otherwise cost its whole budget in every frame.
constexpr std::uint8_t overruns_before_switching_off = 3;

/// Hands a guest's output to the host a line at a time. There is no input.
class GameConsole final : public Console {
 public:
  GameConsole(Host& host, Meter& meter) : host_(host), meter_(meter) {}

  void write(std::string_view bytes) override {
    constexpr std::size_t steps_for_a_line = 500;
    meter_.spend(bytes.size());
    for (const char byte : bytes) {
      if (byte == '\n') {
        meter_.spend(steps_for_a_line);
        host_.print(std::exchange(line_, {}));
      } else {
        line_ += byte;
      }
    }
    meter_.require_memory(line_.size());
  }
  std::optional<std::string> read_line() override { return std::nullopt; }
  void complain(std::string_view message) override { host_.warn_once(std::string(message)); }
  void flush() override {
    if (!line_.empty()) {
      host_.print(std::exchange(line_, {}));
    }
  }

 private:
  Host& host_;
  Meter& meter_;
  std::string line_;
};

/// A call under way. It is on the host's chain for as long as it lives.
class GuestCall final : public Activation {
 public:
  GuestCall(Program& program, const GuestCode& code, GuestStatics& statics, Context context,
            Arguments arguments)
      : program_(program),
        statics_(statics),
        context_(context),
        outer_(innermost(context.host)),
        depth_(outer_ != nullptr ? outer_->depth_ + 1 : 1),
        on_borrowed_steps_(outer_ != nullptr && outer_->meter_.steps_left() < program.budget.steps),
        meter_({on_borrowed_steps_ ? outer_->meter_.steps_left() : program.budget.steps,
                program.budget.memory_bytes}),
        console_(context.host, meter_),
        link_(*this, arguments, statics, meter_),
        interpreter_(code.start(surroundings())) {
    caller = std::exchange(context.host.activation, this);
    if (context.host.profiler != nullptr) {
      context.host.profiler->on_enter(program);
    }
  }
  ~GuestCall() override {
    if (context_.host.profiler != nullptr) {
      context_.host.profiler->on_leave(program_);
    }
    context_.host.activation = caller;
    if (outer_ != nullptr) {
      outer_->meter_.record(meter_.steps_used());
    }
  }
  GuestCall(const GuestCall&) = delete;
  GuestCall& operator=(const GuestCall&) = delete;

  Program& program() const override { return program_; }
  Context context() const override { return context_; }
  std::uint32_t position() const override { return interpreter_->position(); }

  std::vector<StateSection> describe() const override {
    std::vector<StateSection> sections = interpreter_->describe();
    StateSection arguments{"Arguments"};
    for (const Value& argument : link_.arguments()) {
      arguments.rows.push_back({fmt::format("argument{}", arguments.rows.size()), argument});
    }
    StateSection statics{"Statics"};
    for (const auto& [name, value] : statics_) {
      statics.rows.push_back({name, value});
    }
    sections.push_back(std::move(arguments));
    sections.push_back(std::move(statics));
    return sections;
  }

  Value run() {
    if (depth_ > deepest_guest_nesting) {
      raise("guest programs are nested more than {} deep", deepest_guest_nesting);
    }
    run_to_end(*interpreter_, surroundings());
    console_.flush();
    return link_.result.value_or(Value());
  }

  void report(const ScriptError& error) {
    console_.flush();
    console_.complain(
        fmt::format("{}: {}: {}", program_.name, interpreter_->place(), error.report()));
    // An error that left a script has been shown to the supervisor there.
    if (context_.host.supervisor != nullptr && error.call_stack().empty()) {
      context_.host.supervisor->on_error(error, *this);
    }
  }

  bool is_recursive() const {
    const GuestCall* call = outer_;
    while (call != nullptr && &call->program_ != &program_) {
      call = call->outer_;
    }
    return call != nullptr;
  }

  /// Whether it was a calling guest's steps that ran out, and not this program's own.
  bool starved() const { return on_borrowed_steps_ && meter_.steps_left() <= 0; }
  [[noreturn]] void blame_caller() const { outer_->meter_.out_of_steps(); }

 private:
  static GuestCall* innermost(const Host& host) {
    for (Activation* call = host.activation; call != nullptr; call = call->caller) {
      if (auto* guest = dynamic_cast<GuestCall*>(call)) {
        return guest;
      }
    }
    return nullptr;
  }

  Surroundings surroundings() { return {console_, meter_, &link_}; }

  Program& program_;
  const GuestStatics& statics_;
  Context context_;
  /// The nearest guest among the callers. It pays for this call's steps, or recursion would
  /// multiply the budget.
  GuestCall* outer_;
  int depth_;
  bool on_borrowed_steps_;
  Meter meter_;
  GameConsole console_;
  GameLink link_;
  std::unique_ptr<Interpreter> interpreter_;
};

class GuestProgram final : public Program {
 public:
  GuestProgram(const ProgramSource& source, std::unique_ptr<GuestCode> code)
      : Program(source.name, source.entry), code_(std::move(code)) {
    budget = default_guest_budget;
  }

  Value call(Context context, Arguments arguments) override {
    if (overruns_in_a_row_ >= overruns_before_switching_off) {
      context.host.warn_once(
          fmt::format("{}: switched off until it is loaded again, after {} calls in a row went "
                      "over their budget",
                      name, overruns_before_switching_off));
      return {};
    }
    GuestCall running(*this, *code_, statics_, context, arguments);
    try {
      Value result = running.run();
      // A runaway recursion has inner calls that end well.
      if (!running.is_recursive()) {
        overruns_in_a_row_ = 0;
      }
      return result;
    } catch (const OverBudget& error) {
      if (running.starved()) {
        running.blame_caller();
      }
      ++overruns_in_a_row_;
      running.report(error);
    } catch (ScriptError& error) {
      if (!error.is_catchable()) {
        error.add_caller({name, running.position()});
        throw;
      }
      running.report(error);
    }
    return {};
  }

  std::vector<ListingLine> disassemble() const override { return code_->listing(); }
  void transfer(Archive& archive) override { archive(statics_, overruns_in_a_row_); }

 private:
  std::unique_ptr<GuestCode> code_;
  GuestStatics statics_;
  std::uint8_t overruns_in_a_row_ = 0;
};

}  // namespace

std::unique_ptr<Program> make_guest_program(const ProgramSource& source,
                                            std::unique_ptr<GuestCode> code) {
  return std::make_unique<GuestProgram>(source, std::move(code));
}

}  // namespace windlass::vm
