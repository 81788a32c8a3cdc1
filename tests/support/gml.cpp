#include "tests/support/gml.h"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include "engine/frame/builtins.h"
#include "engine/game.h"
#include "engine/platform/headless_platform.h"
#include "formats/base/text.h"
#include "tests/support/paths.h"

namespace windlass::testing {
namespace {

class OutcomePlatform : public engine::HeadlessPlatform {
 public:
  explicit OutcomePlatform(GmlOutcome& outcome) : outcome_(outcome) {}

  void print(std::string_view line) override {
    const std::string text = std::string(line) + '\n';
    for (const std::string_view part : split_lines(text)) {
      outcome_.printed.emplace_back(part);
    }
  }
  void warn(std::string_view line) override { outcome_.warnings.emplace_back(line); }

 private:
  GmlOutcome& outcome_;
};

}  // namespace

GmlOutcome try_gml(std::string_view source, std::optional<GmlFlavour> flavour) {
  GmlOutcome outcome;
  const ScratchFolder saves;
  try {
    const tools::StandaloneScript script =
        tools::compile_standalone("script.gml", source, flavour, engine::all_builtins());
    OutcomePlatform platform(outcome);
    engine::Game game(script.game, platform,
                      {.save_folder = saves.path().string(), .strict = true});
    script.run(game);
  } catch (const tools::CompileError& error) {
    outcome.error = error.what();
  } catch (const vm::ScriptError& error) {
    outcome.error = error.what();
  }
  return outcome;
}

Lines run_gml(std::string_view source, std::optional<GmlFlavour> flavour) {
  GmlOutcome outcome = try_gml(source, flavour);
  EXPECT_EQ(outcome.error, "") << source;
  return std::move(outcome.printed);
}

std::string evaluate_gml(std::string_view expression, std::optional<GmlFlavour> flavour) {
  std::string text;
  const Lines lines = run_gml(fmt::format("show_debug_message(string({}));", expression), flavour);
  for (const std::string& line : lines) {
    text += (&line == lines.data() ? "" : "\n") + line;
  }
  return text;
}

}  // namespace windlass::testing
