#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <functional>

#include "tests/vm/guest/harness.h"
#include "vm/core/state_stream.h"

// A guest as one of a game's scripts: nesting, budgets, save states and the debugger.
namespace windlass::testing {
namespace {

/// For each machine, a program that returns `second(argument0) + 1`.
std::vector<std::array<std::string, 2>> callers_of_second() {
  return {
      {"gbyc",
       "jmp ARGUMENTS\nputb NAME, \"second\", 0\njmp CALL\nputb 0, 1\n"
       "add VALUE, 0, VALUE\njmp RETURN"},
      {"gvm",
       ".function main\n.params n\npush \"windlass.Game\", \"call\", \"second\"\nlds n\n"
       "native 4\npush 1\nadd\nreturn"},
      {"bacvm", bacvm_lines("fi f|pu return|fi f|pu add|fi f|pu call|pu second|"
                            "fi f|pu get|pu argument0|ff|pb|ff|pb|pu 1|ff|pb|ff")},
      {"hexvm",
       "begin main\nsend \"call second argument0\"\nsend \"add $ 1\"\n"
       "send \"return $\"\nend"},
  };
}

constexpr std::string_view hexvm_doubler =
    "begin main\nsend \"mul argument0 2\"\nsend \"return $\"\nend";

struct CallbackObserver final : vm::Observer {
  void on_step(vm::Activation& activation) override { step(activation); }
  void on_breakpoint(vm::Activation& activation) override { breakpoint(activation); }

  std::function<void(vm::Activation&)> step = [](vm::Activation&) {};
  std::function<void(vm::Activation&)> breakpoint = [](vm::Activation&) {};
};

vm::StateSection section_of(const vm::Activation& activation, std::string_view title) {
  const std::vector<vm::StateSection> sections = activation.describe();
  const auto found = std::ranges::find(sections, title, &vm::StateSection::title);
  return found == sections.end() ? vm::StateSection() : *found;
}

TEST(GuestPrograms, CallEachOther) {
  for (const auto& [machine, text] : callers_of_second()) {
    GuestHost host;
    host.install("first", machine, text);
    host.install("second", "hexvm", hexvm_doubler);
    EXPECT_EQ(host.call_script("first", {20}).to_real(), 41) << machine;
    EXPECT_EQ(host.activation, nullptr);
  }
}

TEST(GuestPrograms, CallThemselves) {
  GuestHost host;
  host.install("first", "gbyc", R"(
          jmp ARGUMENTS
          jeq ARG0, 0, RETURN
          putb 1, 1
          add ARG0, 0, 2
          sub ARG0, 1, ARG0
          putb NAME, "first", 0
          jmp CALL
          add VALUE, 2, VALUE
          jmp RETURN
  )");
  EXPECT_EQ(host.call_script("first", {10}).to_real(), 55);
}

TEST(GuestPrograms, StopWhenTheirStepsAreSpent) {
  const std::vector<std::array<std::string, 3>> runaways = {
      {"gbyc", "mark 1\njmp 1", "first: offset 4: the budget of 3000 steps is used up"},
      {"bacvm", bacvm_lines("gt 0"), "first: line 2: the budget of 3000 steps"},
      {"gvm", ".function main\n.try a, b, a\na: push 1\nthrow\nb:", "the budget of 3000 steps"},
      {"gvm", ".function main\na: fork\njmp a", "the budget of 3000 steps"},
      {"hexvm", "begin main\nsend \"call first\"\nsend \"call first\"\nend", "3000 steps"},
  };
  for (const auto& [machine, text, message] : runaways) {
    GuestHost host;
    host.install("first", machine, text).budget.steps = 3000;
    EXPECT_TRUE(host.call_script("first").is_undefined());
    EXPECT_MENTIONS(host.warnings, message);
    EXPECT_EQ(std::ranges::count(host.warnings, '\n'), 1) << host.warnings;
    EXPECT_EQ(host.activation, nullptr);
  }
}

TEST(GuestPrograms, StopWhenTheirMemoryIsSpent) {
  const std::vector<std::array<std::string, 2>> hoarders = {
      {"bacvm", bacvm_lines("vl a|gt 0")},
      {"bacvm", bacvm_lines("si|fi v|pu a|pu 1|ff|gt 0")},
      {"gvm", ".function main\na: push 1\njmp a"},
      {"gvm", ".function main\npush \"x\"\na: dup\nadd\njmp a"},
      {"gvm", ".function main\nnew Array\na: new Object\nadd\njmp a"},
      {"gvm", ".function main\nlds this\npush function main\ninvoke 0"},
      {"hexvm", "begin main\nalloc 200000\nend"},
  };
  for (const auto& [machine, text] : hoarders) {
    GuestHost host;
    host.install("first", machine, text).budget.memory_bytes = 100'000;
    host.call_script("first");
    EXPECT_MENTIONS(host.warnings, "the budget of 100000 bytes of memory is used up") << text;
  }
}

TEST(GuestPrograms, AreSwitchedOffAfterThreeRunaways) {
  GuestHost host;
  host.install("first", "gbyc", "putb 0, \"x\"\nprint\nmark 1\njmp 1").budget.steps = 100;
  for (int frame = 0; frame < 5; ++frame) {
    host.call_script("first");
  }
  EXPECT_EQ(host.printed, "x\nx\nx\n");
  EXPECT_MENTIONS(host.warnings, "first: switched off");
}

TEST(GuestPrograms, GoOnAfterACalleesFault) {
  GuestHost host;
  host.install("first", "hexvm", "begin main\nsend \"call second\"\nsend \"return 7\"\nend");
  host.install("second", "gbyc", "jmp 5");
  EXPECT_EQ(host.call_script("first").to_real(), 7);
  EXPECT_TRUE(host.warnings.starts_with("second: offset 0: unset slot")) << host.warnings;
}

TEST(GuestPrograms, LetAStrictRunStop) {
  GuestHost host;
  host.strict = true;
  host.install("first", "gvm",
               ".function main\n.try a, b, b\na: push \"windlass.Game\", \"call\", \"absent\"\n"
               "native 3\nb: halt");
  EXPECT_THROW(host.call_script("first"), vm::MissingBuiltin);
  EXPECT_EQ(host.activation, nullptr);
}

TEST(GuestPrograms, KeepTheirStaticsInASaveState) {
  constexpr std::string_view counter =
      "begin main\nsend \"add static.n 1\"\nsend \"set static.n $\"\nsend \"return $\"\nend";
  GuestHost host;
  host.install("first", "hexvm", counter);
  host.call_script("first");
  host.call_script("first");
  GuestHost later;
  later.install("first", "hexvm", counter);
  vm::load_state(later, vm::save_state(host), "state");
  EXPECT_EQ(later.call_script("first").to_real(), 3);
}

TEST(GuestDebugging, SeesEveryStepAtALineOfTheListing) {
  for (const auto& [machine, text] : callers_of_second()) {
    GuestHost host;
    vm::Program& first = host.install("first", machine, text);
    host.install("second", "hexvm", hexvm_doubler);
    std::vector<std::uint32_t> seen;
    std::vector<std::uint32_t> listed;
    std::size_t nested_steps = 0;
    CallbackObserver observer;
    observer.step = [&](vm::Activation& activation) {
      EXPECT_EQ(host.activation, &activation);
      EXPECT_EQ(section_of(activation, "Arguments").rows.at(0).value.to_real(), 20);
      if (&activation.program() == &first) {
        seen.push_back(activation.position());
      } else {
        ++nested_steps;
        EXPECT_EQ(activation.caller->position(), seen.back());
        EXPECT_FALSE(activation.caller->describe().empty());
      }
    };
    host.observer = &observer;
    EXPECT_EQ(host.call_script("first", {20}).to_real(), 41);
    for (const vm::ListingLine& line : first.disassemble()) {
      if (line.text.starts_with(' ')) {
        listed.push_back(line.position);
      }
    }
    EXPECT_EQ(seen, listed) << machine;
    EXPECT_EQ(nested_steps, 2U);
  }
}

TEST(GuestDebugging, DescribesEachMachinesState) {
  const std::vector<std::array<std::string, 4>> cases = {
      {"gbyc", "putb VALUE, 9\nprint", "Cells", "VALUE"},
      {"bacvm", bacvm_lines("fi v|pu hp|pu 9|ff|ex"), "Variables", "hp"},
      {"gvm", ".function main\npush 9, \"hp\"\ngetdynamic\nput\nhalt", "Receiver", "hp"},
      {"hexvm", "begin main\npush 9\nrset ax\nin\nend", "Registers", "ax"},
  };
  for (const auto& test : cases) {
    GuestHost host;
    host.install("first", test[0], test[1]);
    vm::StateSection last;
    CallbackObserver observer;
    observer.step = [&](vm::Activation& activation) { last = section_of(activation, test[2]); };
    host.observer = &observer;
    host.call_script("first");
    ASSERT_FALSE(last.rows.empty()) << test[0];
    const vm::Value& value = last.rows[0].value;
    EXPECT_EQ(last.rows[0].name, test[3]);
    EXPECT_EQ(value.is_string() ? std::stod(value.as_string()) : value.to_real(), 9);
  }
}

TEST(GuestDebugging, StopsAtGvmsBreakpoint) {
  GuestHost host;
  host.install("first", "gvm", ".function main\nfork\ncjmp child\nbreakpoint\nchild: nop\nhalt");
  host.call_script("first");
  EXPECT_EQ(host.printed, "Breakpoint current line: -1\n");

  std::vector<std::size_t> threads;
  CallbackObserver observer;
  observer.breakpoint = [&](vm::Activation& activation) {
    threads.push_back(section_of(activation, "Threads").rows.size());
  };
  host.observer = &observer;
  host.printed.clear();
  host.call_script("first");
  EXPECT_EQ(threads, std::vector<std::size_t>{2});
  EXPECT_EQ(host.printed, "");
}

TEST(GuestDebugging, SurvivesAReloadInTheMiddleOfACall) {
  GuestHost host;
  host.install("first", "hexvm", hexvm_doubler);
  CallbackObserver observer;
  observer.step = [&](vm::Activation&) { host.install("first", "gbyc", "result 1"); };
  host.observer = &observer;
  EXPECT_EQ(host.call_script("first", {4}).to_real(), 8);
  EXPECT_EQ(host.call_script("first", {4}).to_real(), 1);
}

}  // namespace
}  // namespace windlass::testing
