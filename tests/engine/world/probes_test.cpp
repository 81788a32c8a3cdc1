// Each file of probes/ is a small game, with the lines that GameMaker: Studio 1.4.1772 printed for
// it.
#include <gtest/gtest.h>

#include "engine/frame/save_state.h"
#include "formats/base/files.h"
#include "formats/base/text.h"
#include "tests/support/test_game.h"

namespace windlass::testing {
namespace {

constexpr int most_frames = 600;

std::string probes_folder() { return source_path("tests/engine/world/probes").string(); }

class Probe : public ::testing::TestWithParam<std::string> {
 protected:
  const std::string script = read_text_file(join_path(probes_folder(), GetParam()));
};

TEST_P(Probe, PrintsWhatTheOfficialRunnerPrinted) {
  TestGame stage(script);
  stage.run(most_frames);
  EXPECT_TRUE(stage.game().ended());
  EXPECT_EQ(stage.take_output(), section_of(script, "expect"));
}

TEST_P(Probe, PrintsTheSameWhenSavedAndLoadedBeforeEachFrame) {
  TestGame stage(script);
  for (int frame = 0; frame < most_frames && !stage.game().ended(); ++frame) {
    engine::restore_snapshot(stage.game(), engine::take_snapshot(stage.game()));
    stage.run();
  }
  EXPECT_EQ(stage.take_output(), section_of(script, "expect"));
}

INSTANTIATE_TEST_SUITE_P(Official, Probe, ::testing::ValuesIn(list_files(probes_folder())),
                         [](const auto& probe) {
                           return probe.param.substr(0, probe.param.find('.'));
                         });

std::string modern_probes_folder() {
  return source_path("tests/engine/world/modern_probes").string();
}

class ModernProbe : public ::testing::TestWithParam<std::string> {};

TEST_P(ModernProbe, PrintsWhatThe2022RunnerPrinted) {
  const std::string name = GetParam().substr(0, GetParam().find('.'));
  TestGame stage(read_text_file(join_path(probes_folder(), name + ".probe")), {2022, 3});
  stage.run(most_frames);
  EXPECT_EQ(stage.take_output(), read_text_file(join_path(modern_probes_folder(), GetParam())));
}

INSTANTIATE_TEST_SUITE_P(Official, ModernProbe,
                         ::testing::ValuesIn(list_files(modern_probes_folder())));

}  // namespace
}  // namespace windlass::testing
