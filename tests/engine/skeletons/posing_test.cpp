#include "engine/skeletons/posing.h"

#include <gtest/gtest.h>

#include <cstdint>
#include <string>
#include <vector>

#include "formats/base/error.h"
#include "formats/datawin/skeleton_files.h"

namespace windlass::engine::spine {
namespace {

constexpr const char* old_atlas = R"(
page.png
size: 16,16
format: RGBA8888
leaf
  rotate: true
  xy: 2, 4
  size: 6, 2
  orig: 8, 4
  offset: 1, 1
  index: -1
)";

Skeleton skeleton_of(const std::string& version, const std::string& rest) {
  return read_skeleton(R"({"skeleton": {"spine": ")" + version + R"("}, )" + rest + "}", old_atlas);
}

Posture posture_at(const Skeleton& skeleton, float time) {
  Posture posture = skeleton.setup;
  apply(skeleton, skeleton.animations.at(0), time, posture);
  return posture;
}

TEST(SkeletonAtlas, FindsAPictureThatIsTrimmedAndTurned) {
  const Atlas atlas(old_atlas);
  ASSERT_EQ(atlas.pages.size(), 1U);
  EXPECT_EQ(atlas.pages[0].size, (Point{16, 16}));
  const Atlas::Entry& leaf = atlas.entries.at("leaf");
  EXPECT_EQ(leaf.on_page({1.0F / 8, 1.0F / 4}), (Point{2, 10}));
  EXPECT_EQ(leaf.on_page({7.0F / 8, 3.0F / 4}), (Point{4, 4}));
}

TEST(SkeletonPosing, OldFilesTurnTheShorterWayAndEaseInFractions) {
  const Skeleton skeleton = skeleton_of("3.4.02", R"("bones": [{"name": "root", "scaleX": 2}],
      "animations": {"a": {"bones": {"root": {
        "rotate": [{"time": 0, "angle": 10}, {"time": 2, "angle": 350}],
        "translate": [{"time": 0, "x": 0, "curve": [0.5, 0, 0.5, 0]}, {"time": 2, "x": 8}],
        "scale": [{"time": 0, "x": 3, "curve": "stepped"}, {"time": 2, "x": 1}]}}}})");
  const Posture posture = posture_at(skeleton, 1);
  EXPECT_NEAR(posture.numbers[Bone::Angle], 0, 1e-3);
  EXPECT_NEAR(posture.numbers[Bone::X], 1, 1e-3);
  EXPECT_EQ(posture.numbers[Bone::ScaleX], 6);
}

TEST(SkeletonPosing, WeightedVerticesFollowBonesAndDeforms) {
  const Skeleton skeleton = skeleton_of("3.8.99", R"(
      "bones": [{"name": "root"}, {"name": "tip", "parent": "root", "x": 10}],
      "slots": [{"name": "back", "bone": "root"}, {"name": "front", "bone": "root"}],
      "skins": [{"name": "default", "attachments": {"back": {"leaf": {"type": "mesh", "uvs": [0, 0],
        "triangles": [], "vertices": [2, 0, 0, 0, 0.5, 1, 0, 4, 0.5]}}}}],
      "animations": {"a": {
        "deform": {"default": {"back": {"leaf": [{}, {"time": 1, "offset": 2, "vertices": [8]}]}}},
        "drawOrder": [{"offsets": [{"slot": "back", "offset": 1}]}]}})");
  Posture posture = posture_at(skeleton, 0.5F);
  EXPECT_EQ(posture.order, (std::vector<std::size_t>{1, 0}));
  const std::vector<Point> points =
      place_vertices(skeleton, posture, place_bones(skeleton, posture), 0,
                     *find_attachment(skeleton, {}, {0, "leaf"}));
  EXPECT_NEAR(points.at(0).x, 7, 1e-4);
  EXPECT_NEAR(points.at(0).y, 2, 1e-4);
}

TEST(SkeletonPosing, BonesInheritAndFollowAsTheyAreTold) {
  const Skeleton skeleton = skeleton_of("4.1.24", R"(
      "bones": [{"name": "root"}, {"name": "lead", "parent": "root", "x": 8, "rotation": 90},
        {"name": "level", "parent": "lead", "x": 1, "transform": "onlyTranslation"},
        {"name": "copy", "parent": "root"}],
      "transform": [{"name": "c", "bones": ["copy"], "target": "lead", "mixRotate": 0.5, "mixX": 0.25}])");
  Posture posture = skeleton.setup;
  const std::vector<Affine> bones = place_bones(skeleton, posture);
  EXPECT_NEAR(bones[2].origin.y, 1, 1e-4);
  EXPECT_NEAR(angle_of(bones[2].x_axis), 0, 1e-4);
  EXPECT_NEAR(bones[3].origin.x, 2, 1e-4);
  EXPECT_NEAR(angle_of(bones[3].x_axis), 45, 1e-3);
}

TEST(SkeletonReading, RefusesWhatIsDamaged) {
  EXPECT_THROW(read_skeleton("{", ""), Error);
  EXPECT_THROW(skeleton_of("4.0", R"("bones": [{"name": "a", "parent": "a"}])"), Error);
  EXPECT_THROW(
      skeleton_of("4.0", R"("bones": [{"name": "a"}], "slots": [{"name": "s", "bone": "a"}],
      "skins": {"default": {"s": {"leaf": {"type": "mesh", "uvs": [0, 0], "vertices": [0, 0],
        "triangles": [0, 0, 1]}}}})"),
      Error);
  EXPECT_THROW(
      skeleton_of("4.0", R"("bones": [{"name": "a"}], "slots": [{"name": "s", "bone": "a"}],
      "skins": {"default": {"s": {"leaf": {"type": "mesh", "uvs": [0, 0], "vertices": [0, 0],
        "triangles": [0, 0, 1e47]}}}})"),
      Error);
}

TEST(SkeletonReading, UnscramblesTheFilesInASprite) {
  // Version 2, two texts of two and one letters, and a page of one byte.
  std::vector<std::uint8_t> body{2, 0, 0, 0, 2, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0};
  body.insert(body.end(), {'{' + 42, '}' + 14, 'a' + 42});
  body.insert(body.end(), {4, 0, 0, 0, 4, 0, 0, 0, 1, 0, 0, 0, 9});
  const formats::SkeletonFiles files = formats::read_skeleton_files(body, false);
  EXPECT_EQ(files.json, "{}");
  EXPECT_EQ(files.atlas, "a");
  EXPECT_EQ(files.pages.at(0)[0], 9);
  body.pop_back();
  EXPECT_THROW(formats::read_skeleton_files(body, false), Error);
}

}  // namespace
}  // namespace windlass::engine::spine
