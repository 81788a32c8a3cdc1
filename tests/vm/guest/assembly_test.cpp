#include <gtest/gtest.h>

#include <array>

#include "formats/base/error.h"
#include "tests/vm/guest/harness.h"

namespace windlass::testing {
namespace {

std::string assembly_error(std::string_view machine, std::string_view text) {
  try {
    vm::find_guest(machine)->assemble("p", text);
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

TEST(GuestAssembly, PicksAMachineByEnding) {
  EXPECT_EQ(vm::guest_for_file("code/a.after.GSCASM"), vm::find_guest("gvm"));
  EXPECT_EQ(vm::guest_for_file("a.bvm"), vm::find_guest("bacvm"));
  EXPECT_EQ(vm::guest_for_file("a.asm"), nullptr);
  EXPECT_EQ(vm::find_guest("gml"), nullptr);
}

TEST(GuestAssembly, WritesThePublishedBytes) {
  const Blob gbyc = guest_program("gbyc", "PUTB 0 'M' \"RPG\" ; text\r\nprint # now\nresult 0x102");
  EXPECT_EQ(as_text(gbyc.bytes()), std::string("\1\6\0\0MRPG\4\0\xFE\2\1\2", 14));
  const Blob hexvm = guest_program("hexvm", "begin main\npush \"Hi\"\nout top\nend");
  EXPECT_EQ(as_text(hexvm.bytes()), std::string("\0\0\0\0\0\0\0\1\1\2Hi\4\0\x0E\0\1\0\0\0\0", 21));
}

TEST(GuestAssembly, GivesSlotsToLabelsThatAreJumpedToFromBothSides) {
  const GuestOutcome outcome = run_guest_text("gbyc", R"(
          putb count, 3, 1
          jmp test
  again:  putb 0, "x"
          print
          sub count, count + 1, count
          jmp test
  test:   jne count, zero, again
          jeq count, zero, done
          jmp test
  done:
  count = zero + 1
  zero = 9
  )");
  EXPECT_EQ(outcome.output, "xxx");
  EXPECT_EQ(outcome.complaint, "");
}

TEST(GuestAssembly, SplitsLongStores) {
  const std::string text(600, 'a');
  EXPECT_EQ(run_guest_text("gbyc", "putb 0, \"" + text + "\"\nprint").output, text);
}

TEST(GuestAssembly, NumbersNamedFunctions) {
  EXPECT_EQ(run_guest_text("hexvm",
                           "begin b\nout \"b\"\nend\nbegin main\ncall a\ncall b\nend\n"
                           "begin a\nout \"a\"\nend")
                .output,
            "ab");
}

TEST(GuestAssembly, NamesTheLineAndTheCause) {
  const std::vector<std::array<const char*, 3>> cases = {
      {"gbyc", "print\nfly 1", "p:2: unknown instruction fly"},
      {"gbyc", "jmp nowhere", "p:1: nowhere is not defined"},
      {"gbyc", "a:\n\na:", "p:3: a is defined twice"},
      {"gbyc", "VALUE = 1", "p:1: VALUE is a predefined name"},
      {"gbyc", "a = a + 1", "p:1: the value of a depends on itself"},
      {"gbyc", "putb 0, 256", "p:1: 256 is out of range for a byte: 0 to 255"},
      {"gbyc", "add 1, 2", "p:1: add needs a cell"},
      {"gbyc", "print 1", "p:1: expected the end of the line, found \"1\""},
      {"gbyc", "putb 0, \"open", "p:1: the closing quote is missing"},
      {"gbyc", "putb 0, 1.5", "p:1: 1.5 is not a whole number below 2^63"},
      {"hexvm", "in", "p:1: in is outside any function; start one with: begin main"},
      {"hexvm", "begin main\nin", "p:2: the last function has no end"},
      {"hexvm", "begin 1\nend", "p: there is no function 0 to start with"},
      {"hexvm", "begin main\nout [top\nend", "p:2: a closing bracket is missing"},
      {"gvm", ".function main\nl:\n.function 1\njmp l", "p:4: l is not defined"},
      {"gvm", ".function main\n.function 0", "p:2: there is a function 0 already"},
      {"gvm", ".function main\nnew 5", "p:2: expected a type's name, found \"5\""},
      {"bacvm", "1.0", "p: programs for bacvm are text and need no assembling"},
  };
  for (const auto& [machine, text, message] : cases) {
    EXPECT_EQ(assembly_error(machine, text), message);
  }
}

TEST(GuestAssembly, KeepsOddGvmProgramsByteForByte) {
  const vm::GuestMachine& gvm = *vm::find_guest("gvm");
  const Blob program = guest_program("gvm", R"(
    .program ""
    .string "twice"
    .string "twice"
    .string "half \xED\xA0\x80 é \"\0"
    .function main, "start"
    .index 9
    .locals a, a, "b c"
    .try -5, 3, 1000
      ldc_d 1, String
      ldc_d 7, "No such type"
      jmp 2
      .byte 200, 1, 2, 0, 0, 0, 0, 65, 34, 1
  )");
  const std::vector<std::uint8_t> again = gvm.assemble("p", gvm.disassemble("p", program));
  EXPECT_EQ(as_text(again), as_text(program.bytes()));
}

}  // namespace
}  // namespace windlass::testing
