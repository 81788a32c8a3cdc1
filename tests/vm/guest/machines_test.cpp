#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "tests/vm/guest/harness.h"
#include "vm/bacvm/numbers.h"
#include "vm/gvm/gvm.h"
#include "vm/gvm/runtime.h"

// What the specifications ask for and the vectors do not show.
namespace windlass::testing {
namespace {

/// Function 0, with `say` to print the top of the stack and remove it.
std::string gvm_main(std::string body) {
  constexpr std::string_view say =
      "push \"gs.system.Runtime\", \"print\"\nlds -2\nnative 3\npop\npop";
  for (std::size_t at = body.find("say"); at != std::string::npos; at = body.find("say")) {
    body.replace(at, 3, say);
  }
  std::ranges::replace(body, '|', '\n');
  return ".function main\n" + body;
}

TEST(GuestFaults, NameThePlaceAndTheCause) {
  const std::vector<std::array<std::string, 3>> cases = {
      {"gbyc", "print\n.byte 3, 0", "test: offset 2: unknown opcode 3"},
      {"gbyc", ".byte 2, 5, 0, 0, 0, 0, 0", "bad length 5 for putw"},
      {"gbyc", "putb 65535, 1, 2", "out of range"},
      {"gbyc", ".byte 14, 6, 0, 0, 0, 0, 0, 0", "truncated"},
      {"gbyc", "jmp GET", "GET needs a game"},
      {"hexvm", "begin main\ncall main\nin\nend", "more than 1024 calls"},
      {"hexvm", "begin main\ncall 5\nend", "offset 7: there is no function 5"},
      {"hexvm", "begin main\nalloc 3\nwrite [top], 1\nend", "ends inside the 3 bytes"},
      {"hexvm", "begin main\npush \"12345\"\nrset eax\nend", "5 bytes do not fit eax"},
      {"hexvm", "begin main\n.byte 4, 0, 0, 255, 255, 255, 255\nend", "ends inside an instruction"},
      {"hexvm", "begin main\nalloc 0xFFFFFFFF\nend", "past its limit"},
      {"bacvm", bacvm_lines("gt 1"), "test: line 2: gt needs an instruction's number from 0 to 0"},
      {"bacvm", bacvm_lines("fi c_g|pu 1|pu 2|ff|zz"), "line 6: unknown operation \"zz\" (E1)"},
      {"bacvm", bacvm_lines("fi v|pu a|pu 1|pu 2"), "(E5)"},
      {"bacvm", bacvm_lines("fi c_eq|ff"), "(E6)"},
      {"bacvm", bacvm_lines("fi f|pu add|pu 1|pu 2|ff"), "(E7)"},
      {"bacvm", bacvm_lines("sf"), "(E8)"},
      {"bacvm", bacvm_lines("rt|rn"), "(E9)"},
      {"bacvm", bacvm_lines("fi v|vl a|pb|pb"), "(E3)"},
      {"gvm", gvm_main("debug 4, 0|push 1, 0|div"), "(function 0, line 4): division by zero"},
      {"gvm", gvm_main("pop|pop"), "too few entries"},
      {"gvm", gvm_main("lds -1"), "LDS -1 is outside"},
      {"gvm", gvm_main("nop"), "past the end"},
      {"gvm", gvm_main("jmp 1"), "no instruction starts at 1"},
      {"gvm", gvm_main(".byte 34, 0"), "ends inside an instruction"},
      {"gvm", gvm_main("new Float"), "unknown type \"Float\""},
      {"gvm", gvm_main("push 9|getdynamic"), "there is no string 9"},
      {"gvm", gvm_main("ldc_d 9, Array|push 0|get"), "nothing with the id 9"},
      {"gvm", gvm_main("ldc_d 0, Array|push 0|get"), "is an Object, not an Array"},
      {"gvm", gvm_main("lds 0|push function 9|invoke 0"), "there is no function 9"},
      {"gvm", gvm_main("push function 9|native"), "there is no native slot 9"},
      {"gvm", gvm_main("new Array|push 2000000000|get"), "bytes of memory is used up"},
      {"gvm", gvm_main("push \"windlass.Game\", \"get\"|native 2"), "module not found"},
  };
  for (const auto& [machine, text, message] : cases) {
    const GuestOutcome outcome = run_guest_text(machine, text);
    EXPECT_MENTIONS(outcome.complaint, message) << text;
    EXPECT_EQ(outcome.status, machine == "bacvm" ? 2 : 1) << text;
  }
}

TEST(GuestFaults, ADamagedGvmFileNamesItsField) {
  const vm::GuestMachine& gvm = vm::gvm::machine();
  EXPECT_MENTIONS(run_guest(gvm, blob_of("GSV")).complaint, "not a GVM program");
  EXPECT_MENTIONS(run_guest(gvm, blob_of({"GSVM\2\0\0\0\xFF\xFF\xFF\x7F", 12})).complaint,
                  "offset 8: 2147483647 names do not fit");
  EXPECT_MENTIONS(run_guest(gvm, blob_of({"GSVM\2\0\0\0\0\0\0\0\0\0\0\0", 16})).complaint,
                  "offset 12: the program's name is name 0, but there are 0 names");
}

TEST(Gvm, RaisesAWrongArgumentCountInTheCaller) {
  EXPECT_EQ(run_guest_text("gvm", gvm_main(R"(.try a, b, b
      a: lds this|push function f|invoke 0
      b: push "message"|get|say|halt
      .function f|.params p|halt)"))
                .output,
            "Argument count for function 1 is 1, but 0 provided.\n");
}

TEST(Gvm, DividesTheLowestNumberByMinusOne) {
  EXPECT_EQ(run_guest_text(
                "gvm", gvm_main("push -2147483648, -1|div|say|push -2147483648, -1|mod|say|return"))
                .output,
            "-2147483648\n0\n");
}

TEST(Gvm, SkipsAReceiverThatIsNoObject) {
  EXPECT_EQ(run_guest_text("gvm", gvm_main(R"(push 7, function f|invoke 0
      lds this|push "v"|get|say|halt
      .function f|push 5, "v"|getdynamic|put|return)"))
                .output,
            "5\n");
}

TEST(Gvm, AllowsAHundredThousandFrames) {
  EXPECT_EQ(run_guest_text("gvm", gvm_main(R"(lds 0|push 100000, function f|invoke 1|say|halt
      .function f|.params n|lds n|cjmp more|push 42|return
      more: lds this|lds n|push 1|sub|push function f|invoke 1|return)"))
                .output,
            "42\n");
}

TEST(Gvm, CollectsCyclesAndKeepsWhatIsReachable) {
  // Each round makes an object that holds itself. Together they are many times the budget.
  const GuestOutcome outcome = run_guest_text("gvm", gvm_main(R"(.locals kept, i
      new Array|push "alive"|add|lds kept|put|pop
      push 20000|lds i|put|pop
      again: new Object|dup|dup|push "me"|get|put|pop|pop
      lds i|push 1|sub|lds i|put|cjmp again
      lds kept|push 0|get|say|new Object|push "ref"|get|say|halt)"),
                                              {.memory_bytes = 200'000});
  EXPECT_EQ(outcome.complaint, "");
  EXPECT_EQ(outcome.output, "alive\n20002\n");
}

TEST(Gvm, FindsTheFieldsOfALargeObject) {
  EXPECT_EQ(run_guest_text("gvm", gvm_main(R"(.locals i|push 40|lds i|put|pop
      again: lds i|lds this|push "f"|lds i|add|get|put|pop
      lds i|push 1|sub|lds i|put|cjmp again
      push "f3"|getdynamic|say|push "f39"|getdynamic|say
      lds this|push "fields"|get|push "length"|get|say|halt)"))
                .output,
            "3\n39\n40\n");
}

TEST(Gvm, TakesAHostsTypesAndModules) {
  using namespace vm::gvm;
  struct Saturating final : Type {
    Saturating() : Type("Byte") {}
    std::optional<Operand> apply(Runtime& runtime, Opcode operation, Operand a,
                                 Cell b) const override {
      const Cell x = runtime.heap.read(a);
      return operation == Opcode::Add
                 ? std::optional<Operand>(Cell{x.type, std::min(x.payload + b.payload, 255)})
                 : std::nullopt;
    }
  };
  auto extensions = std::make_shared<Extensions>();
  extensions->add_type(std::make_unique<Saturating>());
  extensions->modules["my.Math"].methods["twice"] = [](Runtime&, std::span<const Cell> arguments) {
    return Cell::number(2 * arguments[0].payload);
  };
  const GuestOutcome outcome = run_guest(
      *make_machine(extensions),
      guest_program("gvm", gvm_main(R"(push "my.Math", "twice"|ldc_d 200, Byte|push 100|add
                                       native 3|say|ldc_d 1, Byte|not)")));
  EXPECT_EQ(outcome.output, "510\n");
  EXPECT_MENTIONS(outcome.complaint, "Type Byte does not support NOT.");
}

TEST(Bacvm, ReadsAndWritesNumbers) {
  using namespace vm::bacvm;
  const std::vector<std::pair<const char*, const char*>> cases = {{"1e999", "+Inf"},
                                                                  {"-1e-999", "-0"},
                                                                  {"0x1p99999999999", "+Inf"},
                                                                  {"0.0001e400", "+Inf"},
                                                                  {"0x_1.8p1", "3"},
                                                                  {"1e1_0", "1e+10"},
                                                                  {"4.9e-324", "5e-324"},
                                                                  {"--1", "0"},
                                                                  {"1.2.3", "0"},
                                                                  {"0x-1p0", "0"},
                                                                  {"1_.5", "0"},
                                                                  {"999999.5", "999999.5"},
                                                                  {"0.00009", "9e-05"},
                                                                  {"0x1p-1074", "5e-324"},
                                                                  {"1e", "0"}};
  for (const auto& [text, printed] : cases) {
    EXPECT_EQ(print_form(parse_number(text)), printed) << text;
  }
}

TEST(Bacvm, RoundsAsIfThroughText) {
  using namespace vm::bacvm;
  for (double number = -3e-8; number > -1e11; number *= 1.03) {
    const double expected = parse_number(buffer_form(number));
    EXPECT_EQ(round_as_buffer(number).value_or(expected), expected) << number;
  }
  EXPECT_TRUE(std::signbit(round_as_buffer(-0.0000004).value()));
  EXPECT_EQ(round_as_buffer(0.0000005), std::nullopt);
}

TEST(Bacvm, TakesByteOrderMarksAndEmptyFiles) {
  const std::string text = bacvm_lines("fi f|pu stdout|pu 7|ff|ex ; note");
  std::string utf16 = "\xFF\xFE";
  for (const char letter : text) {
    utf16 += {letter, '\0'};
  }
  EXPECT_EQ(run_guest_text("bacvm", "\xEF\xBB\xBF" + text).output, "7");
  EXPECT_EQ(run_guest_text("bacvm", utf16).output, "7");
  EXPECT_EQ(run_guest_text("bacvm", "").status, 0);
}

}  // namespace
}  // namespace windlass::testing
