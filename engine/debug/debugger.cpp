#include "engine/debug/debugger.h"

#include <algorithm>
#include <utility>

#include "engine/game.h"
#include "formats/datawin/game_data.h"
#include "vm/core/script_backend.h"

namespace windlass::engine {
namespace {

std::size_t depth_of(const vm::Activation& call) {
  std::size_t depth = 0;
  for (const vm::Activation* outer = call.caller; outer != nullptr; outer = outer->caller) {
    ++depth;
  }
  return depth;
}

}  // namespace

Debugger::Aside::Aside(Debugger& debugger)
    : debugger_(debugger),
      observer_(std::exchange(debugger.game_.observer, nullptr)),
      was_aside_(std::exchange(debugger.is_aside_, true)) {
  debugger.polls_ = 0;
}

Debugger::Aside::~Aside() {
  debugger_.game_.observer = observer_;
  debugger_.is_aside_ = was_aside_;
}

Debugger::Debugger(Game& game, Watches& watches, DebuggerClient& client)
    : game_(game), watches_(watches), client_(client) {
  game.supervisor = this;
  game.skips_failed_event = [this](const vm::ScriptError& error) { return survives(error); };
}

Debugger::~Debugger() {
  game_.observer = nullptr;
  game_.supervisor = nullptr;
  game_.skips_failed_event = nullptr;
}

void Debugger::begin_frame() {
  skips_error_.reset();
  attach();
}

void Debugger::end_frame() {
  finishing_ = false;
  polls_ = 0;
}

void Debugger::attach() {
  const bool looks_out = stepping_ != Resume::Continue || honours_break_instructions ||
                         watches_.any_stops_on_change() ||
                         std::ranges::any_of(breakpoints, &Breakpoint::enabled);
  const bool needed = interrupted_ || (attended && looks_out);
  game_.observer = needed && !finishing_ ? this : nullptr;
}

void Debugger::interrupt() {
  interrupted_ = true;
  attach();
}

Breakpoint* Debugger::breakpoint_at(CodeId entry, std::uint32_t line) {
  const auto found = std::ranges::find_if(breakpoints, [&](const Breakpoint& breakpoint) {
    return breakpoint.entry == entry && breakpoint.line == line;
  });
  return found != breakpoints.end() ? &*found : nullptr;
}

bool Debugger::hits_breakpoint(vm::Activation& call) {
  const CodeId entry = call.program().entry;
  const CodeId parent =
      entry.within(game_.data().code) ? game_.data().code[entry.index()].parent : CodeId();
  for (Breakpoint& breakpoint : breakpoints) {
    if (breakpoint.enabled && (breakpoint.entry == entry || breakpoint.entry == parent) &&
        call.reaches(breakpoint.position) && (breakpoint.condition.empty() || aside([&] {
                                                return client_.holds(breakpoint.condition, call);
                                              }))) {
      ++breakpoint.hits;
      return true;
    }
  }
  return false;
}

bool Debugger::ends_step(const vm::Activation& call) {
  const std::size_t depth = depth_of(call);
  if (depth != origin_.depth) {
    return depth < origin_.depth || stepping_ == Resume::StepIn;
  }
  const bool went_back = call.position() < std::exchange(origin_.position, call.position());
  if (&call.program() != origin_.program) {
    return true;
  }
  if (stepping_ == Resume::StepOut) {
    // An event has no caller to come out into, so the next instance's run of it has to do.
    return depth == 0 && went_back && call.context().self != origin_.self;
  }
  return went_back || client_.line_of(call) != origin_.line;
}

void Debugger::on_step(vm::Activation& call) {
  if (finishing_) {
    return;
  }
  if (const std::optional<std::string> change = watches_.take_change()) {
    stop_running({Stop::Reason::Change, *change}, call);
  } else if (hits_breakpoint(call)) {
    stop_running({Stop::Reason::Breakpoint, "Stopped at a breakpoint"}, call);
  } else if (interrupted_) {
    stop_running({Stop::Reason::Interrupt, "Interrupted"}, call);
  } else if (stepping_ != Resume::Continue && ends_step(call)) {
    stop_running({Stop::Reason::Step, "Stopped after a step"}, call);
  }
}

void Debugger::on_breakpoint(vm::Activation& call) {
  // One who is stepping has stopped here already.
  if (honours_break_instructions && !finishing_ && stepping_ == Resume::Continue) {
    stop_running({Stop::Reason::Breakpoint, "Stopped at the program's own breakpoint"}, call);
  }
}

void Debugger::on_poll(vm::Activation& /*call*/) {
  if (!is_aside_ && !finishing_) {
    client_.on_busy();
  } else if (++polls_ > patience) {
    throw vm::ScriptStopped("the script was stopped, since it seems never to end");
  }
}

void Debugger::stop_running(const Stop& stop, vm::Activation& call) {
  const Resume resume = client_.on_stop(stop);
  follow(resume, &call);
  if (resume == Resume::SkipEvent || resume == Resume::AlwaysSkip) {
    abandon_event();
  }
}

void Debugger::abandon_event() {
  skips_error_ = true;
  throw vm::ScriptStopped("the event was skipped in the debugger");
}

void Debugger::follow(Resume resume, const vm::Activation* call) {
  const bool steps = call != nullptr && (resume == Resume::StepIn || resume == Resume::StepOver ||
                                         resume == Resume::StepOut);
  interrupted_ = false;
  finishing_ = finishing_ || resume == Resume::FinishFrame;
  stepping_ = steps ? resume : Resume::Continue;
  if (steps) {
    origin_ = {&call->program(), call->context().self, depth_of(*call), client_.line_of(*call),
               call->position()};
  }
  watches_.accept_changes();
  attach();
}

void Debugger::on_error(const vm::ScriptError& error, vm::Activation& call) {
  if (is_aside_ || (skips_error_ == true && !error.is_catchable())) {
    return;
  }
  skips_error_ = stop_failed(error, call.program().name, error.what());
}

bool Debugger::survives(const vm::ScriptError& error) {
  if (is_aside_) {
    return false;
  }
  if (!skips_error_) {
    skips_error_ = stop_failed(error, "", error.report());
  }
  // A refusal stands while the error passes on outwards.
  return *skips_error_ && std::exchange(skips_error_, std::nullopt).has_value();
}

bool Debugger::stop_failed(const vm::ScriptError& error, const std::string& entry,
                           std::string message) {
  if (!stops_on_errors || dynamic_cast<const vm::MissingBuiltin*>(&error) != nullptr) {
    return false;
  }
  if (finishing_ || always_skipped_.contains(entry + error.what())) {
    return true;
  }
  const Resume resume = client_.on_stop({Stop::Reason::Error, std::move(message)});
  follow(resume, nullptr);
  if (resume == Resume::AlwaysSkip) {
    always_skipped_.insert(entry + error.what());
  }
  return resume != Resume::Fail;
}

}  // namespace windlass::engine
