#include <functional>

#include "tests/vm/gml/script_host.h"
#include "vm/core/script_backend.h"
#include "vm/core/state_stream.h"

// What the debugger, live reload and save states rely on.
namespace windlass::testing {
namespace {

struct Hooks : vm::Observer, vm::Supervisor, vm::Profiler {
  void on_step(vm::Activation& activation) override { step(activation); }
  void on_breakpoint(vm::Activation& /*activation*/) override {}
  void on_poll(vm::Activation& activation) override { poll(activation); }
  void on_error(const vm::ScriptError& error, vm::Activation& activation) override {
    log += fmt::format("{}: {}", error.what(), describe(activation));
  }
  void on_enter(const vm::Program& program) override { log += "+" + program.name.substr(11); }
  void on_leave(const vm::Program& program) override { log += "-" + program.name.substr(11); }

  /// The whole chain of calls, with their numeric arguments and locals.
  static std::string describe(const vm::Activation& innermost) {
    std::string text;
    for (const vm::Activation* call = &innermost; call != nullptr; call = call->caller) {
      text += call->program().name.substr(11) + "(";
      for (const vm::StateSection& section : call->describe()) {
        for (const vm::StateSection::Row& row : section.rows) {
          text += fmt::format("{}={};", row.name, row.value.to_real());
        }
      }
      text += ")";
    }
    return text;
  }

  std::function<void(vm::Activation&)> step, poll = [](vm::Activation&) {};
  std::string log;
};

ScriptHost two_scripts(const std::string& outer, const std::string& inner) {
  return {GmlFlavour::Classic, {{"gml_Script_outer", "", outer}, {"gml_Script_inner", "", inner}}};
}

TEST(Inspection, ABreakpointSeesTheCallsAndCanChangeALocal) {
  ScriptHost host =
      two_scripts("var a = 1; return inner(5) + a;", "var b = 2; var c; c = b; return c;");
  Hooks hooks;
  hooks.step = [&](vm::Activation& call) {
    constexpr std::uint32_t second_statement = 12;
    if (call.program().name == "gml_Script_inner" && call.reaches(second_statement)) {
      hooks.log += Hooks::describe(call);
      EXPECT_TRUE(call.set_local("b", 20) && call.caller->set_local("a", 10));
      EXPECT_FALSE(call.set_local("a", 0));
      host.observer = nullptr;
    }
  };
  host.observer = &hooks;
  EXPECT_EQ(host.call_script("outer").to_real(), 30);
  EXPECT_EQ(hooks.log, "inner(argument0=5;b=2;)outer(a=1;)");
}

TEST(Inspection, AnEndlessLoopCanBeJoinedOrStopped) {
  ScriptHost host = two_scripts("var going = 1; while (going) inner(); return 7;", "");
  Hooks hooks;
  host.supervisor = &hooks;
  hooks.poll = [&](vm::Activation&) { host.observer = &hooks; };
  hooks.step = [](vm::Activation& call) { call.set_local("going", 0); };
  EXPECT_EQ(host.call_script("outer").to_real(), 7);

  host.observer = nullptr;
  hooks.poll = [](vm::Activation&) { throw vm::ScriptStopped("stopped"); };
  EXPECT_THROW(host.call_script("outer"), vm::ScriptStopped);
}

TEST(Inspection, ABudgetEndsALoopThatCatchesEverything) {
  ScriptHost host(GmlFlavour::Modern,
                  "while (true) { try { while (true) throw 1; } catch (error) {} }");
  host.program(CodeId(0)).budget.steps = 10000;
  EXPECT_THROW(host.run_main(), vm::ScriptStopped);
}

TEST(Inspection, AnErrorIsSeenOnceWithItsFramesAlive) {
  ScriptHost host =
      two_scripts("var a = 1; script_execute_ext(inner);", "var b = 2; return b mod (b - 2);");
  Hooks hooks;
  host.supervisor = &hooks;
  EXPECT_THROW(host.call_script("outer"), vm::ScriptError);
  EXPECT_EQ(hooks.log, "division by zero in `mod`: inner(b=2;)outer(a=1;)");
}

TEST(Inspection, AProfilerHearsOfEveryCallHoweverItEnds) {
  ScriptHost host = two_scripts("inner(1); inner(1); inner(0);", "return 1 div argument0;");
  Hooks hooks;
  host.profiler = &hooks;
  EXPECT_THROW(host.call_script("outer"), vm::ScriptError);
  EXPECT_EQ(hooks.log, "+outer+inner-inner+inner-inner+inner-inner-outer");
}

TEST(LiveReload, RunningCodeFinishesAndNewCallsUseTheNewCode) {
  ScriptHost host = two_scripts("var before = inner(); global.ready = 1; return before + inner();",
                                "return \"old\";");
  Hooks hooks;
  hooks.step = [&](vm::Activation& call) {
    if (host.globals().variables.size() == 0) {
      return;
    }
    host.observer = nullptr;
    auto changed = std::make_shared<formats::GameData>(host.data());
    const std::vector<tools::GmlSource> sources{{"gml_Script_outer", "", "return inner();"},
                                                {"gml_Script_inner", "", "return \"new\";"}};
    tools::compile_gml(*changed, sources, host.builtins());
    const CodeId line = tools::compile_snippet(*changed, "global.ready + 1", host.builtins()).entry;
    host.replace_data(changed);
    host.collect_garbage();
    EXPECT_EQ(host.run(line, call.context()).to_real(), 2);
  };
  host.observer = &hooks;
  EXPECT_EQ(host.call_script("outer").as_string(), "oldnew");
  EXPECT_EQ(host.call_script("outer").as_string(), "new");
}

TEST(SavedState, CarriesMethodsAndStaticsIntoAChangedGame) {
  const tools::GmlSource source{"gml_GlobalScript_counter", "", R"(
    function Counter() constructor {
      static made = 0;
      made++;
      count = 0;
      static add = function() { return ++count + made * 10; };
    }
    function start() { global.counter = new Counter(); global.add = method(global.counter, global.counter.add); }
    function go_on() { new Counter(); global.add(); return global.counter.add(); })"};
  ScriptHost first(GmlFlavour::Modern, {source});
  first.call_script("start");
  EXPECT_EQ(first.call_script("go_on").to_real(), 22);

  ScriptHost second(GmlFlavour::Modern,
                    {{"gml_GlobalScript_added", "", "function added() { shifted = 1; }"}, source});
  second.call_script("added");
  vm::load_state(second, vm::save_state(first), "state");
  EXPECT_EQ(second.call_script("go_on").to_real(), 34);
}

TEST(SavedState, KeepsReferencesQueuesAndTheOrderOfNames) {
  const tools::GmlSource source{"gml_GlobalScript_all", "", R"(
    function start() {
      global.queue = ds_queue_create();
      ds_queue_enqueue(global.queue, 1, 2);
      ds_queue_dequeue(global.queue);
      global.early = {};
      for (var i = 9; i >= 0; i--) global.early[$ "k" + string(i)] = i;
    }
    function report() {
      var late = {};
      for (var i = 0; i < 12; i++) late[$ "k" + string(i)] = i;
      return string([global.queue, late]) + ds_queue_write(global.queue);
    })"};
  ScriptHost first(GmlFlavour::Modern, {source}), second(GmlFlavour::Modern, {source});
  first.call_script("start");
  vm::load_state(second, vm::save_state(first), "state");
  const vm::Value report = second.call_script("report");
  EXPECT_TRUE(report.as_string().starts_with("[ ref ds_queue 0,{ "));
  EXPECT_EQ(report.as_string(), first.call_script("report").as_string());
}

TEST(SavedState, KeepsWhoOwnsAClassicArray) {
  const std::string start = "global.owner[0] = 1; global.copy = global.owner;";
  const std::string go_on =
      "global.owner[0] = 2; global.copy[1] = 3; "
      "return global.copy[0] * 10 + array_length_1d(global.owner);";
  ScriptHost first = two_scripts(start, go_on), second = two_scripts(start, go_on);
  first.call_script("outer");
  vm::load_state(second, vm::save_state(first), "state");
  EXPECT_EQ(second.call_script("inner").to_real(), 21);
}

}  // namespace
}  // namespace windlass::testing
