// Runs each script below tests/gml. docs/gml.md describes the comments that it reads.

#include <gtest/gtest.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <string>
#include <vector>

#include "formats/base/text.h"
#include "tests/support/gml.h"
#include "tests/support/paths.h"

namespace windlass::testing {
namespace {

std::vector<std::string> script_files() {
  const std::filesystem::path root = source_path("tests/gml");
  std::vector<std::string> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(root)) {
    if (entry.path().extension() == ".gml") {
      files.push_back(entry.path().lexically_relative(root).generic_string());
    }
  }
  std::ranges::sort(files);
  return files;
}

/// What follows each `// <mark>:` and one space.
Lines marked_comments(std::string_view source, std::string_view mark) {
  const std::string opening = "// " + std::string(mark) + ":";
  Lines found;
  for (const std::string_view line : split_lines(source)) {
    if (const std::size_t at = line.find(opening); at != std::string_view::npos) {
      found.emplace_back(line.substr(std::min(at + opening.size() + 1, line.size())));
    }
  }
  return found;
}

class GmlScript : public ::testing::TestWithParam<std::string> {};

TEST_P(GmlScript, PrintsWhatItExpects) {
  const std::string source = read_text_file((source_path("tests/gml") / GetParam()).string());
  const Lines expected = marked_comments(source, "expect");
  const Lines errors = marked_comments(source, "expect error");
  ASSERT_FALSE(expected.empty() && errors.empty()) << "the script expects nothing";

  Lines flavours = marked_comments(source, "gml");
  if (flavours.empty()) {
    const std::string folder = GetParam().substr(0, GetParam().find('/'));
    flavours = folder == "language" ? Lines{"classic", "studio2", "modern"} : Lines{folder};
  } else {
    ASSERT_TRUE(std::ranges::all_of(
        flavours, [](const std::string& name) { return tools::flavour_named(name).has_value(); }));
  }
  for (const std::string& flavour : flavours) {
    SCOPED_TRACE(flavour);
    const GmlOutcome outcome = try_gml(source, tools::flavour_named(flavour));
    EXPECT_EQ(outcome.printed, expected);
    EXPECT_EQ(outcome.error.empty(), errors.empty()) << outcome.error;
    for (const std::string& part : errors) {
      EXPECT_NE(outcome.error.find(part), std::string::npos) << outcome.error;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Scripts, GmlScript, ::testing::ValuesIn(script_files()),
                         [](const ::testing::TestParamInfo<std::string>& script) {
                           std::string name = script.param.substr(0, script.param.rfind('.'));
                           std::ranges::replace_if(
                               name, [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
                           return name;
                         });

}  // namespace
}  // namespace windlass::testing
