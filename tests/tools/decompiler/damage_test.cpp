#include <gtest/gtest.h>

#include <random>

#include "tests/tools/decompiler/fixture.h"
#include "tests/tools/decompiler/program_generator.h"

using namespace windlass;
using namespace windlass::testing;
using formats::DataType;
using formats::Instruction;
using formats::Opcode;

namespace {

void damage(std::vector<Instruction>& code, std::mt19937& random) {
  Instruction& victim = code[random() % code.size()];
  const Instruction donor = code[random() % code.size()];
  switch (random() % 5) {
    case 0: victim = donor; break;
    case 1: victim.low = donor.low; break;
    case 2:
      // In these the type says what the operand is.
      victim.type1 = victim.opcode >= Opcode::Push || victim.opcode == Opcode::Pop ||
                             victim.opcode == Opcode::PushImmediate
                         ? victim.type1
                         : donor.type1;
      break;
    case 3: victim.access = donor.access; break;
    default:
      for (Instruction& instruction : code) {
        if (instruction.target >= 0 && random() % 32 == 0) {
          instruction.target = static_cast<std::int32_t>(random() % (code.size() + 1));
        }
      }
  }
}

}  // namespace

TEST(DecompileFallback, AJumpIntoALoopIsReportedAsAssembly) {
  SampleGame game;
  const CodeId entry = game.compile("if (a) b = 2; while (c) { d = 3; e = 4; }");
  std::vector<Instruction> code = game.code(entry);
  ASSERT_EQ(code[2].opcode, Opcode::BranchFalse);
  code[2].target = static_cast<std::int32_t>(code.size() - 3);
  game.replace(entry, code);

  const tools::DecompiledEntry result = game.decompile(entry);
  EXPECT_TRUE(result.is_assembly);
  EXPECT_NE(result.problem.find("at offset"), std::string::npos);
  EXPECT_TRUE(result.text.starts_with("; "));
  EXPECT_EQ(result.lines.size(), code.size());
  const std::vector<tools::Mention> mentions = tools::Decompiler(game.data).find(entry, "d");
  ASSERT_EQ(mentions.size(), 1U);
  EXPECT_EQ(mentions[0].role, tools::Mention::Role::Write);
  EXPECT_TRUE(mentions[0].text.starts_with("pop"));
}

TEST(DecompileFallback, ACopiedCallIsNotWrittenTwice) {
  SampleGame game;
  const CodeId entry = game.compile("r = random(5) + a;");
  std::vector<Instruction> code = game.code(entry);
  code[3] = {.opcode = Opcode::Dup, .type1 = DataType::Variable};
  game.replace(entry, code);
  EXPECT_TRUE(game.decompile(entry).is_assembly);
}

TEST(DecompileFallback, CopiesThatWouldDoubleTheTreeAgainAndAgain) {
  SampleGame game;
  const CodeId entry = game.compile("r = a + b;");
  std::vector<Instruction> code = game.code(entry);
  for (int i = 0; i < 100; ++i) {
    code.insert(code.end() - 1, {{.opcode = Opcode::Dup, .type1 = DataType::Variable}, code[2]});
  }
  game.replace(entry, code);
  EXPECT_TRUE(game.decompile(entry).is_assembly);
}

TEST(DecompileFallback, AConversionThatGmlWouldLose) {
  SampleGame game;
  const CodeId entry = game.compile("r = a;");
  std::vector<Instruction> code = game.code(entry);
  code[1].type2 = DataType::Int32;
  code.insert(code.begin() + 1, {Opcode::Conv, DataType::Variable, DataType::Int32});
  game.replace(entry, code);
  EXPECT_TRUE(game.decompile(entry).is_assembly);
}

TEST(DecompileFallback, ANameThatGmlCannotSpell) {
  SampleGame game;
  const CodeId entry = game.compile("a = 2;");
  game.data.variables[game.code(entry)[1].variable.index()].name = "a = 1; b";
  EXPECT_TRUE(game.decompile(entry).is_assembly);
}

TEST(DecompileFallback, EndlessNesting) {
  SampleGame game;
  const CodeId entry = game.compile("if (a) b = -a;");
  const std::vector<Instruction> parts = game.code(entry);
  constexpr int depth = 20000;

  std::vector<Instruction> code(depth, parts[4]);
  code.front() = parts[3];
  code.back() = parts[5];
  game.replace(entry, code);
  EXPECT_TRUE(game.decompile(entry).is_assembly);

  code.clear();
  for (int i = 0; i < depth; ++i) {
    code.insert(code.end(), parts.begin(), parts.begin() + 3);
    code.back().target = 3 * depth;
  }
  game.replace(entry, code);
  EXPECT_TRUE(game.decompile(entry).is_assembly);
}

TEST(DecompileFallback, DamagedCodeGivesTextOrAssembly) {
  int fallbacks = 0;
  for (std::uint32_t seed = 0; seed < 8; ++seed) {
    SampleGame game(seed % 2 == 0 ? studio1 : modern);
    const CodeId entry = game.compile(ProgramGenerator(seed, seed % 2 == 1).program());
    const std::vector<Instruction> whole = game.code(entry);
    std::mt19937 random(seed);
    for (int round = 0; round < 25; ++round) {
      std::vector<Instruction> code = whole;
      damage(code, random);
      game.replace(entry, code);
      const tools::DecompiledEntry result = game.decompile(entry);
      EXPECT_FALSE(result.text.empty());
      EXPECT_EQ(result.is_assembly, !result.problem.empty());
      fallbacks += result.is_assembly ? 1 : 0;
    }
  }
  EXPECT_GT(fallbacks, 20);
}
