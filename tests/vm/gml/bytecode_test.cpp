#include <random>

#include "formats/datawin/editing.h"
#include "tests/vm/gml/script_host.h"
#include "tools/asm/assembler.h"
#include "vm/core/script_backend.h"
#include "vm/gml/usage.h"

// Bytecode that our compiler does not write.
namespace windlass::testing {
namespace {

std::shared_ptr<formats::GameData> assembled(std::string_view text,
                                             GmlFlavour flavour = GmlFlavour::Classic) {
  auto game = std::make_shared<formats::GameData>(tools::blank_game(flavour));
  formats::GameEditor editor(*game);
  tools::assemble(editor, editor.entry("gml_Script_main"), text, "main.asm",
                  [](std::string_view name) { return name == "novel_variable"; });
  return game;
}

std::string outcome_of(const std::shared_ptr<formats::GameData>& game) {
  try {
    const vm::Value result = ScriptHost(game).call_script("main");
    return result.is_string() ? result.as_string() : fmt::format("{}", result.to_real());
  } catch (const std::exception& error) {
    const std::string_view text = error.what();
    return std::string(text.substr(std::min(text.find("gml_Script"), text.size()) % text.size()));
  }
}

TEST(Bytecode, ALoopMayBeEnteredAtItsTestAndLeaveValuesBehind) {
  EXPECT_EQ(outcome_of(assembled(R"(
        pushi.e 0
        pop.v.i local.i
        b test
    body:
        pushi.e 99
        pushloc.v local.i
        pushi.e 2
        add.i.v
        pop.v.v local.i
    test:
        pushloc.v local.i
        pushi.e 7
        cmp.i.v <
        bt body
        pushloc.v local.i
        ret.v)")),
            "8");
}

TEST(Bytecode, ASwapMovesValuesOfDifferentSizes) {
  EXPECT_EQ(outcome_of(assembled(R"(
        pushi.e 100
        pushi.e 20
        pushi.e 3
        add.i.i
        push.d 0.5
        conv.d.v
        call.i abs 1
        dup.i 4 144     ; four words go under two
        sub.i.i
        conv.i.v
        div.v.v
        ret.v)",
                                 GmlFlavour::Modern)),
            fmt::format("{}", 0.5 / 77));
}

TEST(Bytecode, OldBytecodeMarksAGlobalvarInItsReference) {
  const auto game = assembled(R"(
        pushi.e 5
        conv.i.v
        pop.v.v global.total
        push.v self.total
        ret.v)");
  game->version.bytecode = 14;
  auto code = *game->code[0].replacement;
  code[3].access = static_cast<formats::Access>(0xE0);
  game->code[0].replacement = std::make_shared<const decltype(code)>(code);
  ScriptHost host(game);
  const vm::Ref<vm::Object> self = host.make_struct();
  EXPECT_EQ(host.call_by_name("main", {host, self.get(), self.get()}).to_real(), 5);
}

TEST(Bytecode, DamageIsNamedWithItsPlace) {
  EXPECT_EQ(outcome_of(assembled("pushi.e 1\n add.i.i")),
            "gml_Script_main at offset 4: damaged bytecode: an instruction takes a value from an "
            "empty stack");
  EXPECT_EQ(outcome_of(assembled("pushi.e 1\n dup.i 3")),
            "gml_Script_main at offset 4: damaged bytecode: a dup of 16 bytes does not fit what is "
            "on the stack");
  EXPECT_EQ(outcome_of(assembled("pushi.e 1\n again:\n popz.i\n b again")),
            "gml_Script_main at offset 8: damaged bytecode: a loop takes more from the stack than "
            "it puts on");
  EXPECT_EQ(outcome_of(assembled("popenv leave")),
            "damaged bytecode: a `with` ends that has not begun");
}

void mutate_instruction(std::vector<formats::Instruction>& code, std::mt19937& random) {
  formats::Instruction& victim = code[random() % code.size()];
  const formats::Instruction& donor = code[random() % code.size()];
  switch (random() % 6) {
    case 0: victim.opcode = donor.opcode; break;
    case 1: victim.low = static_cast<std::int16_t>(random() % 2 ? donor.low : random()); break;
    case 2: victim.type1 = donor.type2; break;
    case 3: victim.access = donor.access; break;
    case 4: victim.target = static_cast<std::int32_t>(random() % (code.size() + 3)) - 1; break;
    default: {
      const std::uint32_t offset = victim.offset;
      victim = donor;
      victim.offset = offset;
    }
  }
}

TEST(Bytecode, NoMutationOfAProgramCrashesTheMachine) {
  const ScriptHost original(GmlFlavour::Modern, {{"gml_GlobalScript_main", "", R"(
    function Node(size) constructor { static count = 0; x = size; grow = function(by) { x += by; return self; }; }
    function main() {
      var items = [1, "two", [3]], text = "";
      for (var i = 0; i < 3; i++) { items[2][i] = i; items[0]++; text += string(i & 1); }
      try { with (new Node(argument[i])) { x = 1; other.seen = grow(2).grow(x++).x; throw self; } }
      catch (error) { repeat (2) text += error.x > 1 && i ? "a" : "b"; } finally { i ??= 1; }
      switch (i) { case 3: return text; }
    })"}});
  std::mt19937 random(1);
  int finished = 0, stopped = 0, rejected = 0;
  for (int round = 0; round < 800; ++round) {
    auto game = std::make_shared<formats::GameData>(original.data());
    auto code = *game->code[0].replacement;
    for (int i = 0; i <= round % 3; ++i) {
      mutate_instruction(code, random);
    }
    game->code[0].replacement = std::make_shared<const decltype(code)>(std::move(code));
    ScriptHost host(game);
    try {
      vm::Program& main = host.program(formats::GameEditor(*game).find_code("gml_Script_main"));
      main.budget = {.steps = 2000, .memory_bytes = 1 << 16};
      main.call(host.global_context(), {});
      ++finished;
    } catch (const vm::ScriptError&) {
      ++stopped;
    } catch (const Error&) {
      ++rejected;
    }
    ASSERT_EQ(host.activation, nullptr);
  }
  EXPECT_GT(std::min({finished, stopped, rejected}), 20);
}

TEST(NameUsage, SortsNamesByWhoProvidesThem) {
  const auto game = assembled(R"(
        call.i main 0
        call.i abs 1
        call.i native_call 1
        call.i novelty 1
        call.i @@This@@ 0
        pushbltn.v self.novel_variable
        ret.v)");
  game->extensions.push_back(
      {.files = {{.kind = formats::ExtensionFile::Kind::Native, .functions = {{"native_call"}}}}});
  const vm::Usage usage = vm::classify_names(*game, ScriptHost::table());
  std::string text;
  for (const auto* names : {&usage.functions, &usage.variables}) {
    for (const vm::UsedName& used : *names) {
      text += fmt::format("{}={} ", used.name, "obum"[static_cast<int>(used.support)]);
    }
  }
  EXPECT_EQ(text, "@@This@@=b abs=b main=o native_call=u novelty=m novel_variable=m ");

  ScriptHost host(game);
  EXPECT_TRUE(host.call_script("native_call").holds_double());
  EXPECT_EQ(host.warnings.size(), 1);
}

}  // namespace
}  // namespace windlass::testing
