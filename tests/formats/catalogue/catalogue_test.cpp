#include "formats/catalogue/catalogue.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <string>
#include <string_view>

namespace windlass::formats {
namespace {

constexpr Version studio_1_4{16, {1, 0, 0, 1772}};

TEST(Catalogue, IsSortedWithNoNameTwice) {
  const auto function = std::ranges::adjacent_find(official_functions(), std::greater_equal<>(),
                                                   &OfficialFunction::name);
  EXPECT_TRUE(function == official_functions().end()) << function->name;
  const auto variable = std::ranges::adjacent_find(official_variables(), std::greater_equal<>(),
                                                   &OfficialVariable::name);
  EXPECT_TRUE(variable == official_variables().end()) << variable->name;
}

TEST(Catalogue, HasOnlyWellFormedFunctions) {
  const auto is_kind = [](ValueKinds kinds) {
    return !kinds.text.empty() &&
           kinds.text.find_first_not_of("abcdefghijklmnopqrstuvwxyz_|") == std::string_view::npos;
  };
  for (const OfficialFunction& function : official_functions()) {
    EXPECT_TRUE(is_kind(function.result)) << function.name;
    EXPECT_TRUE(std::ranges::all_of(function.parameters, is_kind, &OfficialParameter::kinds))
        << function.name;
    EXPECT_TRUE(std::ranges::is_sorted(function.parameters, {}, &OfficialParameter::is_optional))
        << function.name;
  }
}

TEST(Catalogue, GivesParametersAndKinds) {
  const OfficialFunction* play = find_official_function("audio_play_sound");
  ASSERT_NE(play, nullptr);
  EXPECT_EQ(play->required_arguments(), 3U);
  EXPECT_EQ(play->parameters[3].name, "gain");
  EXPECT_EQ(play->kinds_at(0).first(), "sound");
  EXPECT_TRUE(play->kinds_at(0).contains("audio_queue"));
  EXPECT_EQ(play->kinds_at(7).text, "");
  EXPECT_EQ(play->result.text, "sound_instance");
  EXPECT_EQ(find_official_function("max")->kinds_at(40).text, "number");
  EXPECT_EQ(find_official_function("audio_play"), nullptr);

  const OfficialVariable* first = find_official_variable("room_first");
  ASSERT_NE(first, nullptr);
  EXPECT_EQ(first->kinds.text, "room");
  EXPECT_TRUE(first->traits.is_global && first->traits.is_read_only && !first->traits.is_array);
  EXPECT_TRUE(find_official_variable("view_xview")->traits.is_array);
  EXPECT_FALSE(find_official_variable("x")->traits.is_global);
}

TEST(Catalogue, KnowsWhichReleasesHaveAFunction) {
  const auto presence = [](std::string_view name, const Version& version) {
    return presence_in(*find_official_function(name), version);
  };
  EXPECT_EQ(presence("instance_create", studio_1_4), Presence::Present);
  EXPECT_EQ(presence("instance_create", {17, {2022, 3}}), Presence::Absent);
  EXPECT_EQ(presence("matrix_build_identity", studio_1_4), Presence::Present);
  EXPECT_EQ(presence("matrix_build_identity", {15, {1, 0, 0, 1690}}), Presence::Absent);
  EXPECT_EQ(presence("string_split", studio_1_4), Presence::Absent);
  EXPECT_EQ(presence("string_split", {17, {2022, 3}}), Presence::Absent);
  EXPECT_EQ(presence("string_split", {17, {2022, 8}}), Presence::Unknown);
  EXPECT_EQ(presence("string_split", {17, {2023, 2}}), Presence::Present);
  EXPECT_EQ(presence("gml_pragma", {17, {2024, 14}}), Presence::Absent);
}

TEST(Catalogue, GivesTheChecksOfARelease) {
  const auto outcomes = [](const Version& version) {
    std::string text;
    for (const OfficialCheck& check : official_checks("sprite_get_height", version)) {
      text += check.what == OfficialCheck::Case::Dead && check.position == 0 ? check.outcome : "";
    }
    return text;
  };
  EXPECT_EQ(outcomes({17, {2024, 13}}), "throws");
  EXPECT_EQ(outcomes({17, {2022, 3}}), "");
  EXPECT_EQ(outcomes(studio_1_4), "");
}

TEST(Catalogue, HasOnlyWellFormedChecks) {
  for (const Release release :
       {Release{2}, Release{2022, 3}, Release{2023, 8}, Release{2024, 14}}) {
    for (const OfficialFunction& function : official_functions()) {
      for (const OfficialCheck& check : official_checks(function.name, {17, release})) {
        EXPECT_NE(check.outcome, "") << function.name;
        EXPECT_TRUE(check.what < OfficialCheck::Case::String ||
                    !function.kinds_at(check.position).text.empty())
            << function.name;
      }
    }
  }
}

}  // namespace
}  // namespace windlass::formats
