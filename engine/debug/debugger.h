#pragma once

#include <set>

#include "engine/debug/watches.h"
#include "vm/core/host.h"

namespace windlass::engine {

struct Breakpoint {
  /// It also holds for the functions nested in this entry.
  CodeId entry;
  std::uint32_t position = 0;
  std::uint32_t line = 0;
  /// Empty always holds.
  std::string condition;
  bool enabled = true;
  std::int64_t hits = 0;
};

/// Why a script is waiting. Its calls are those from the game's `activation` outwards.
struct Stop {
  enum class Reason : std::uint8_t { Breakpoint, Step, Change, Error, Interrupt };

  Reason reason = Reason::Step;
  std::string message;
};

/// How a script goes on. One that has failed cannot: its event is skipped, unless this is `Fail`.
enum class Resume : std::uint8_t {
  Continue,
  StepIn,
  StepOver,
  StepOut,
  SkipEvent,
  /// And never stop for this error in this entry again.
  AlwaysSkip,
  /// Let an error end the run.
  Fail,
  /// Stop no more until the frame is over, and skip what fails or does not end.
  FinishFrame,
};

/// The person at a debugger, and what they know of the source text.
class DebuggerClient {
 public:
  virtual ~DebuggerClient() = default;

  /// The script waits until this returns.
  virtual Resume on_stop(const Stop& stop) = 0;
  virtual std::uint32_t line_of(const vm::Activation& call) = 0;
  virtual bool holds(const std::string& condition, vm::Activation& call) = 0;
  /// Called about every millisecond of a long script. It may call `interrupt`.
  virtual void on_busy() {}
};

/// Breakpoints, stepping and errors, for every machine. Scripts run at full speed unless it has a
/// breakpoint, a step or a change to look out for.
class Debugger : private vm::Observer, private vm::Supervisor {
 public:
  Debugger(Game& game, Watches& watches, DebuggerClient& client);
  ~Debugger() override;
  Debugger(const Debugger&) = delete;
  Debugger& operator=(const Debugger&) = delete;

  /// Around each step of the game, and around its start.
  void begin_frame();
  void end_frame();

  /// Stops before the next instruction of any script.
  void interrupt();
  /// As `Resume::FinishFrame`.
  void finish_frame() { finishing_ = true; }
  /// For an error that no event has taken: says whether the game is to go on.
  bool survives(const vm::ScriptError& error);

  /// Runs scripts of the user's own, which neither stop nor disturb a step that is under way. They
  /// end with a ScriptStopped if they seem endless.
  template <typename Run>
  auto aside(Run run) {
    const Aside scope(*this);
    return run();
  }

  /// Null if there is none.
  Breakpoint* breakpoint_at(CodeId entry, std::uint32_t line);

  /// Changes take effect with the next frame, or when a stopped script goes on.
  std::vector<Breakpoint> breakpoints;
  bool stops_on_errors = true;
  /// While this is off, only an error or `interrupt` stops a script.
  bool attended = true;
  /// A script that nobody can interrupt is taken for endless after this many polls: some seconds.
  std::int64_t patience = 10000;
  /// Whether to stop at a guest's own breakpoint instruction.
  bool honours_break_instructions = false;

 private:
  class Aside {
   public:
    explicit Aside(Debugger& debugger);
    ~Aside();
    Aside(const Aside&) = delete;
    Aside& operator=(const Aside&) = delete;

   private:
    Debugger& debugger_;
    vm::Observer* observer_;
    bool was_aside_;
  };

  /// Where a step began.
  struct StepOrigin {
    const vm::Program* program = nullptr;
    const vm::Object* self = nullptr;
    std::size_t depth = 0;
    std::uint32_t line = 0;
    std::uint32_t position = 0;
  };

  void on_step(vm::Activation& call) override;
  void on_breakpoint(vm::Activation& call) override;
  void on_poll(vm::Activation& call) override;
  void on_error(const vm::ScriptError& error, vm::Activation& call) override;

  void attach();
  bool hits_breakpoint(vm::Activation& call);
  bool ends_step(const vm::Activation& call);
  void stop_running(const Stop& stop, vm::Activation& call);
  /// Says whether the event is to be skipped.
  bool stop_failed(const vm::ScriptError& error, const std::string& entry, std::string message);
  void follow(Resume resume, const vm::Activation* call);
  [[noreturn]] void abandon_event();

  Game& game_;
  Watches& watches_;
  DebuggerClient& client_;
  Resume stepping_ = Resume::Continue;
  StepOrigin origin_;
  bool interrupted_ = false;
  bool finishing_ = false;
  bool is_aside_ = false;
  /// Since the frame began to be finished, or since a script was run aside.
  std::int64_t polls_ = 0;
  /// What was decided for the error that is on its way out.
  std::optional<bool> skips_error_;
  std::set<std::string> always_skipped_;
};

}  // namespace windlass::engine
