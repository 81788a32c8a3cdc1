#include "formats/assets/kinds.h"

#include <gtest/gtest.h>

#include "formats/datawin/entry_names.h"
#include "formats/datawin/game_data.h"

namespace windlass::formats {
namespace {

const Version studio1{16, {1, 0, 0, 1772}}, before_2024_4{17, {2023, 8}}, current{17, {2024, 13}};

TEST(AssetKinds, AreFoundByNameAndFolder) {
  for (const AssetKind kind : table_kinds()) {
    EXPECT_EQ(find_kind(kind_name(kind)), kind);
    EXPECT_EQ(find_kind(kind_folder(kind)), kind);
  }
  EXPECT_EQ(find_kind("code"), std::nullopt);
}

TEST(AssetKinds, AreNumberedByVersion) {
  EXPECT_EQ(asset_type_number(AssetKind::Background, studio1), 4);
  EXPECT_EQ(asset_type_number(AssetKind::Background, before_2024_4), 9);
  EXPECT_EQ(asset_type_number(AssetKind::Background, current), 13);
  EXPECT_EQ(asset_type_number(AssetKind::Shader, before_2024_4), 10);
  EXPECT_EQ(asset_type_number(AssetKind::Shader, current), 8);
  EXPECT_EQ(asset_type_number(AssetKind::AudioGroup, current), -1);
  EXPECT_EQ(kind_of_type_number(9, current), AssetKind::Sequence);
  EXPECT_EQ(kind_of_type_number(-1, current), std::nullopt);
}

TEST(AssetKinds, ReferencesGoBothWays) {
  EXPECT_EQ(encode_reference({AssetKind::Background, 2}, before_2024_4), 0x04000002);
  EXPECT_EQ(encode_reference({AssetKind::Background, 2}, current), 0x0D000002);
  EXPECT_EQ(encode_reference({AssetKind::AudioGroup, 2}, current), std::nullopt);
  EXPECT_EQ(decode_reference(0x05000007, before_2024_4), (Asset{AssetKind::Path, 7}));
  EXPECT_EQ(decode_reference(0x05000007, current), (Asset{AssetKind::Script, 7}));
  EXPECT_EQ(decode_reference(-1, current), std::nullopt);
}

TEST(AssetKinds, CountAndNameAGamesAssets) {
  GameData game;
  game.curves.resize(2);
  game.curves[1].name = "ease";
  const Asset ease{AssetKind::AnimationCurve, 1};
  EXPECT_EQ(asset_count(game, ease.kind), 2U);
  EXPECT_EQ(asset_name(game, ease), "ease");
  EXPECT_EQ(asset_name(game, {ease.kind, 2}), "");
  EXPECT_EQ(find_asset(game, ease.kind, "ease"), ease);
  EXPECT_EQ(find_asset(game, ease.kind, ""), std::nullopt);
  EXPECT_EQ(assets_by_name(game).size(), 1U);
}

TEST(EntryNames, AreReadAsTheyAreMade) {
  EXPECT_EQ(script_of_entry(script_entry_name("jump")), "jump");
  EXPECT_EQ(script_of_entry(global_script_entry_name("jump")), "");
  EXPECT_EQ(room_of_entry(room_entry_name("rm_1")), "rm_1");
  EXPECT_EQ(room_of_entry(instance_entry_name("rm_1", 0)), "");
  const std::string event = event_entry_name({"obj_Step_a", EventType::Alarm, "1"});
  EXPECT_EQ(short_entry_name(event), "obj_Step_a_Alarm_1");
  const std::vector<EventName> readings = event_readings(event);
  ASSERT_EQ(readings.size(), 2U);
  EXPECT_EQ(readings[0].object, "obj_Step_a");
  EXPECT_EQ(readings[1].number, "a_Alarm_1");
}

}  // namespace
}  // namespace windlass::formats
