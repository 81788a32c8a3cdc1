#include <gtest/gtest.h>

#include <cstdlib>

#include "tests/support/gml.h"
#include "tests/tools/decompiler/fixture.h"
#include "tests/tools/decompiler/program_generator.h"

using namespace windlass;
using namespace windlass::testing;

namespace {

/// WINDLASS_SEEDS asks for a longer search.
void check_generated_programs(const formats::Version& version) {
  const char* wanted = std::getenv("WINDLASS_SEEDS");
  const unsigned long seeds = wanted != nullptr ? std::strtoul(wanted, nullptr, 10) : 8;
  for (std::uint32_t seed = 0; seed < seeds && !::testing::Test::HasFailure(); ++seed) {
    const std::string source =
        ProgramGenerator(seed + 1000 * version.release.major, version.is_modern_gml()).program();
    SCOPED_TRACE("seed " + std::to_string(seed) + ":\n" + source);
    SampleGame game(version);
    const tools::DecompiledEntry result = game.decompile(game.compile(source));
    ASSERT_FALSE(result.is_assembly) << result.problem;
    // The source may hold what leaves no trace but in the shape of the code, such as a sum of two
    // constants in a struct literal. The decompiled text must come back unchanged.
    const std::string& decompiled = result.text;
    EXPECT_EQ(redone(decompiled, version), decompiled);
    const GmlFlavour flavour = version.is_modern_gml() ? GmlFlavour::Modern : GmlFlavour::Classic;
    EXPECT_EQ(run_gml(decompiled, flavour), run_gml(source, flavour)) << decompiled;
  }
}

}  // namespace

TEST(GeneratedPrograms, KeepTheirMeaningInBytecode14) {
  check_generated_programs({14, {1, 0, 0, 1474}});
}
TEST(GeneratedPrograms, KeepTheirMeaningInStudio1) { check_generated_programs(studio1); }
TEST(GeneratedPrograms, KeepTheirMeaningInStudio2) { check_generated_programs(studio2); }
TEST(GeneratedPrograms, KeepTheirMeaningIn2022) { check_generated_programs(modern); }
TEST(GeneratedPrograms, KeepTheirMeaningInTheLatestRelease) { check_generated_programs(latest); }
