#include "tools/editor/document/document.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "engine/gpu/images.h"
#include "tests/support/errors.h"
#include "tests/support/program.h"
#include "tests/tools/editor/small_game.h"
#include "tools/editor/document/asset_edits.h"
#include "tools/editor/document/room_edits.h"

namespace windlass::testing {
namespace {

using namespace tools::editor;

class EditedMod : public ::testing::Test {
 protected:
  Document open(std::string_view mod = "mod") {
    return {formats::open_game(game), (folder / mod).string()};
  }

  static constexpr formats::Asset hero{formats::AssetKind::Object, 0};
  ScratchFolder folder;
  std::string game = write_small_game(folder);
};

TEST_F(EditedMod, HoldsOnlyWhatDiffersFromTheGame) {
  Document document = open();
  set_property(document, hero, "depth", 7);
  EXPECT_EQ(as_text(document.files().find("objects/obj_hero.json")->bytes()),
            "{\n  \"depth\": 7\n}\n");
  set_property(document, hero, "depth", 0);
  const std::string code = document.code().text("gml_Script_twice");
  document.set_code("gml_Script_twice", "return 1;");
  document.set_code("gml_Script_twice", code);
  EXPECT_EQ(document.files().unsaved_count(), 0);
  EXPECT_FALSE(std::filesystem::exists(folder / "mod"));
}

TEST_F(EditedMod, UndoesRedoesAndRefusesWhatWouldNotApply) {
  Document document = open();
  add_asset(document, formats::AssetKind::Object, "obj_bat");
  EXPECT_NE(error_of([&] {
              set_property(document, hero, "sprite", "spr_none");
            }).find("/mod/objects/obj_hero.json"),
            std::string::npos);
  EXPECT_EQ(document.undo_label(), "Add obj_bat");
  document.undo();
  EXPECT_EQ(document.game().objects.size(), 1);
  document.redo();
  EXPECT_EQ(document.game().objects.at(1).name, "obj_bat");
}

TEST_F(EditedMod, KeepsWhatAPersonWrote) {
  const std::string written = "// Heavier.\n{\"solid\": true}";
  folder.write("mod/objects/obj_hero.json", written);
  folder.write("mod/README.md", "Mine");
  Document document = open();
  set_property(document, hero, "depth", 7);
  folder.write("mod/code/gml_Script_twice.after.gml", "x = 1;");
  EXPECT_EQ(document.save(), 1);
  EXPECT_EQ(folder.read("mod/.editor/replaced/objects/obj_hero.json"), written);
  EXPECT_EQ(folder.read("mod/README.md"), "Mine");
  EXPECT_EQ(folder.read("mod/code/gml_Script_twice.after.gml"), "x = 1;");
  EXPECT_TRUE(modded_game(folder).objects[0].solid);
  set_property(document, hero, "depth", 8);
  EXPECT_EQ(document.save(), 0);
}

TEST_F(EditedMod, SurvivesAnEditorThatNeverSaved) {
  open().set_code("gml_Script_twice", "return (");
  EXPECT_TRUE(list_files((folder / "mod").string()).empty());
  Document document = open();
  EXPECT_TRUE(document.files().has_recovered());
  EXPECT_EQ(document.code().text("gml_Script_twice"), "return (");
  EXPECT_NE(document.problem().find("/mod/code/gml_Script_twice.gml:1"), std::string::npos);
}

TEST_F(EditedMod, RecoversNothingOutsideItsFolder) {
  folder.write("mod/.editor/unsaved/list", "Windlass unsaved changes 1\nerase ../game/data.win\n");
  open().save();
  EXPECT_TRUE(is_file(game));
}

TEST_F(EditedMod, MergesWithAnotherThatChangesTheSameRoom) {
  for (const int x : {16, 48}) {
    Document document = open(x == 16 ? "mod" : "other");
    formats::Room room = document.game().rooms[0];
    room.instances[0].y += x == 16 ? 8 : 0;
    const std::int32_t id = add_instance(document.game(), room, {x, 0, ObjectId(0)}, "");
    document.set_room("Add", RoomId(0), room);
    document.set_code(document.add_creation_code(RoomId(0), id), "show_debug_message(x);");
    document.save();
  }
  const ProgramResult result =
      run_program(folder, "run game --mod mod --mod other --headless --frames 1");
  EXPECT_EQ(result.output, "16\n48\n") << result.errors;
}

TEST_F(EditedMod, IsRenderedAsAWholeRoom) {
  const ProgramResult result = run_program(folder, "render game rm_start -o room.png");
  ASSERT_EQ(result.status, 0) << result.errors;
  const formats::Image image = formats::decode_image(as_bytes(folder.read("room.png")), "room.png");
  EXPECT_EQ(std::pair(image.width, image.height), std::pair(320, 240));
  EXPECT_EQ(engine::pixel_at(image, 15, 15), engine::Rgba(0xFFFFFF80));
  EXPECT_EQ(engine::pixel_at(image, 16, 15), engine::Rgba(0xFF302010));
  EXPECT_EQ(engine::pixel_at(image, 144, 104), engine::Rgba(0xFFFFFF00));
  EXPECT_NE(
      run_program(folder, "render game rm_stat -o x.png").errors.find("did you mean rm_start"),
      std::string::npos);
}

}  // namespace
}  // namespace windlass::testing
