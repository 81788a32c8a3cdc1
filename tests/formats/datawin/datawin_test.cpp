#include <archive.h>
#include <archive_entry.h>
#include <bzlib.h>
#include <gtest/gtest.h>

#include <random>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/text.h"
#include "formats/datawin/editing.h"
#include "formats/datawin/source_file.h"
#include "formats/datawin/writer.h"
#include "formats/image/image.h"
#include "tests/support/errors.h"
#include "tests/support/paths.h"
#include "tools/asm/assembler.h"
#include "tools/asm/disassembler.h"

using namespace windlass;
using namespace windlass::formats;
using namespace std::string_literals;
using windlass::testing::error_of;
using windlass::testing::ScratchFolder;

namespace {

using File = std::vector<std::uint8_t>;

void put_code(GameData& game, const std::string& name, std::string_view text) {
  GameEditor editor(game);
  tools::assemble(editor, editor.entry(name), text, name, [](auto word) { return word == "x"; });
}

GameData sample_game() {
  GameData game = new_game("sample");
  game.textures.push_back({Blob(encode_png({1, 1, {1, 2, 3, 255}}))});
  game.regions.push_back({0, 0, 1, 1, 0, 0, 1, 1, 1, 1, TextureId(0)});
  Sprite& sprite = game.sprites.emplace_back();
  sprite.name = "spr_dot";
  sprite.width = sprite.height = 1;
  sprite.frames = {RegionId(0)};
  sprite.masks = {Blob(File{0x80})};
  game.fonts.push_back({.name = "fnt", .size = 9, .region = RegionId(0), .glyphs = {{'A'}}});
  game.sounds.push_back({.name = "snd", .flags = 101, .audio = AudioId(0)});
  game.audio.emplace_back(File{1, 2, 3});
  game.paths.push_back({.name = "pth", .points = {{1, 2}}});
  game.objects.push_back({"obj_a", SpriteId(0)});
  game.rooms.push_back({.name = "rm", .instances = {{4, 5, ObjectId(0), 100000}}});
  game.general.room_order = {RoomId(0)};
  put_code(game, "gml_Object_obj_a_Step_0",
           "L: push.v self.x\n pop.v.v global.g\n push.s \"hi\"\n call.i f 1\n call.i f 1\n bt L");
  game.timelines.push_back({"tml", {{3, CodeId(0)}}});
  return game;
}

GameData reopen(File file) { return load_game(Blob(std::move(file)), "sample.win"); }

/// The sample with a chunk that follows the last.
File with_chunk(File file, std::string_view name, std::initializer_list<std::uint32_t> words) {
  file.insert(file.end(), name.begin(), name.end());
  append_word(file, 4 * words.size());
  for (const std::uint32_t word : words) {
    append_word(file, word);
  }
  set_word(file, 4, file.size() - 8);
  return file;
}

std::string zip_of(const std::vector<std::pair<std::string, std::string>>& files) {
  std::string bytes(1 << 16, 0);
  std::size_t used = 0;
  archive* zip = archive_write_new();
  archive_write_set_format_zip(zip);
  archive_write_open_memory(zip, bytes.data(), bytes.size(), &used);
  for (const auto& [name, content] : files) {
    archive_entry* entry = archive_entry_new();
    archive_entry_set_pathname(entry, name.c_str());
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, static_cast<la_int64_t>(content.size()));
    archive_write_header(zip, entry);
    archive_write_data(zip, content.data(), content.size());
    archive_entry_free(entry);
  }
  archive_write_free(zip);
  return bytes.substr(0, used);
}

}  // namespace

#define EXPECT_ERROR(work, words)                               \
  if (const std::string said = error_of([&] { work; }); true) { \
    EXPECT_NE(said.find(words), std::string::npos) << said;     \
  }

TEST(DataFile, AWrittenGameLoadsAlike) {
  const GameData made = sample_game();
  const GameData game = reopen(write_game(made));
  EXPECT_EQ(game.general, made.general);
  EXPECT_EQ(game.sprites, made.sprites);
  EXPECT_EQ(game.fonts, made.fonts);
  EXPECT_EQ(game.sounds, made.sounds);
  EXPECT_EQ(game.audio, made.audio);
  EXPECT_EQ(game.paths, made.paths);
  EXPECT_EQ(game.rooms, made.rooms);
  EXPECT_EQ(game.timelines[0].moments[0].step, 3);
  EXPECT_EQ(game.objects[0].events[0].type, EventType::Step);
  EXPECT_EQ(decode_entry(game, CodeId(0)), decode_entry(made, CodeId(0)));
  EXPECT_EQ(game.functions[0].use_count, 2U);
  EXPECT_EQ(decode_image(read_texture(game, TextureId(0)).bytes(), "").pixels,
            (File{1, 2, 3, 255}));
}

TEST(DataFile, UnchangedGivesTheSameBytes) {
  File file = with_chunk(write_game(sample_game()), "WHAT", {1, 77});
  file.push_back(42);
  EXPECT_EQ(write_game(reopen(file)), file);
  EXPECT_EQ(write_game(reopen(file), Rewrite::All), file);
}

TEST(DataFile, PointersFollowWhatGrows) {
  GameData game = reopen(write_game(sample_game()));
  put_code(game, "gml_Script_added", "push.v self.x\n call.i f 1\n pop.v.v local.i");
  game.sounds.push_back({.name = "snd_more", .flags = 101});
  const GameData grown = reopen(write_game(game));
  EXPECT_EQ(grown.sprites, game.sprites);
  EXPECT_EQ(grown.rooms, game.rooms);
  EXPECT_EQ(grown.scripts[0].name, "added");
  EXPECT_EQ(grown.functions[0].use_count, 3U);
  EXPECT_EQ(grown.slot_counts.local, 2U);
  EXPECT_EQ(decode_entry(grown, CodeId(1)), decode_entry(game, CodeId(1)));
  EXPECT_EQ((grown.textures[0].image.bytes().data() - grown.source->bytes.bytes().data()) % 128, 0);
}

TEST(DataFile, ANameOutlivesTheTranslationOfItsString) {
  GameData game = reopen(write_game(sample_game()));
  game.strings[GameEditor(game).string("spr_dot").index()] = "translated";
  EXPECT_EQ(reopen(write_game(game)).sprites[0].name, "spr_dot");
}

TEST(DataFile, AnUnknownChunkIsKeptUnlessItsPointersWouldGoStale) {
  const File file = write_game(sample_game());
  GameData harmless = reopen(with_chunk(file, "WHAT", {1, 77}));
  EXPECT_NE(harmless.warnings.at(0).find("WHAT"), std::string::npos);
  put_code(harmless, "gml_Script_added", "exit.i");
  EXPECT_EQ(reopen(write_game(harmless)).source->chunks.back().name, "WHAT");

  const std::uint32_t name_pointer = word_at(file, 20);
  GameData pointing = reopen(with_chunk(file, "WHAT", {1, name_pointer}));
  put_code(pointing, "gml_Script_added", "exit.i");
  EXPECT_ERROR(write_game(pointing), "chunk WHAT is not understood");
}

TEST(DataFile, AChunkWithUnknownFieldsIsNotRewritten) {
  File file = write_game(sample_game());
  file[18] = 7;
  GameData game = reopen(file);
  game.general.window_width = 100;
  EXPECT_ERROR(write_game(game), "would lose");
}

TEST(DataFile, ANewerBytecodeOpensWithAWarning) {
  File file = write_game(sample_game());
  file[17] = 18;
  const GameData game = reopen(file);
  EXPECT_NE(game.warnings.at(0).find("bytecode 18 is newer"), std::string::npos);
  EXPECT_EQ(game.objects.at(0).name, "obj_a");
}

TEST(DataFile, DamageGivesErrorsOnly) {
  const File whole = write_game(sample_game());
  std::mt19937 random(1);
  int refused = 0;
  for (int round = 0; round < 400; ++round) {
    File file = whole;
    for (int flips = 0; flips < 3; ++flips) {
      file[random() % file.size()] = random();
    }
    refused += error_of([&] { write_game(reopen(file), Rewrite::All); }) == "no error" ? 0 : 1;
  }
  EXPECT_GT(refused, 100);
}

TEST(DataFile, DanglingIdsAndCirclesAreCleared) {
  GameData game = sample_game();
  game.objects[0].sprite = SpriteId(9);
  game.objects[0].parent = ObjectId(0);
  const Object loaded = reopen(write_game(game)).objects[0];
  EXPECT_FALSE(loaded.sprite);
  EXPECT_FALSE(loaded.parent);
}

TEST(DataFile, ADeletedEventMayCallAFunctionThatHasNoRow) {
  GameData made = sample_game();
  put_code(made, "gml_Object_obj_a_Draw_0", "call.i game_end 0 unchained");
  made.objects[0].events.pop_back();
  const File file = write_game(made);
  const GameData game = reopen(file);
  EXPECT_EQ(game.functions.at(decode_entry(game, CodeId(1)).at(0).function.index()).name,
            "game_end");
  EXPECT_EQ(write_game(game), file);
  EXPECT_EQ(write_game(game, Rewrite::All), file);
}

TEST(Bytecode, OldVersionsNumberTheirOpcodesOtherwise) {
  GameData game = new_game("old");
  put_code(game, "gml_Script_s", "L: cmp.i.v >=\n bf L\n popenv leave");
  const std::vector<Instruction> code = decode_entry(game, CodeId(0));
  File old, current;
  encode_instructions(code, 14, old);
  encode_instructions(code, 16, current);
  EXPECT_EQ(old, (File{0, 0, 0x52, 0x15, 0xFF, 0xFF, 0xFF, 0xB9, 0, 0, 0xF0, 0xBC}));
  EXPECT_EQ(current, (File{0, 5, 0x52, 0x15, 0xFF, 0xFF, 0x7F, 0xB8, 0, 0, 0xF0, 0xBB}));
  EXPECT_EQ(decode_instructions(old, 14, {}), code);
  EXPECT_EQ(decode_instructions(current, 16, {}), code);
  EXPECT_ERROR(decode_instructions(File{9, 0, 0, 0xB6}, 16, {}), "no instruction begins");
}

TEST(Assembly, SurvivesAFile) {
  const std::string text = R"(; gml_Script_s
.locals i
L1:
    push.d 0.1
    push.l -9007199254740993
    push.s "a;\"b\"\n\x01"
    push.v obj_a.x
    push.v scores element scope=global
    push.i hash self.hp
    pop.v.v local.i
    pop.i.v "odd name" stack
    dup.v 1 136
    call.i f 2
    call.i f 0 unchained
    chkindex.e
    bt L1
)";
  std::string written = text;
  written.insert(written.find("\"odd"), "0.");
  GameData game = sample_game();
  put_code(game, "gml_Script_s", text);
  EXPECT_EQ(tools::Disassembler(reopen(write_game(game))).disassemble(CodeId(1)), written);
}

TEST(Assembly, ErrorsNameTheLine) {
  GameData game = sample_game();
  EXPECT_ERROR(put_code(game, "gml_Script_s", "\n psuh.i 1"),
               ":2: error: \"psuh\" is no instruction; did you mean push?");
  EXPECT_ERROR(put_code(game, "gml_Script_s", "b gone\n exit.i"), ":1: error: there is no label");
  EXPECT_ERROR(put_code(game, "gml_Script_s", "pushi.e 40000"), "from -32768 to 32767");
  EXPECT_ERROR(put_code(game, "gml_Object_obj_b_Step_0", ""), "did you mean obj_a?");
}

TEST(Images, QoiAloneAndInBzip2) {
  // A colour, a difference of +1 in red, one repeat, and the first colour from the table.
  std::string qoi = "fioq\x04\0\x01\0\x07\0\0\0\xFE\x01\x02\x03\x90\x40\x3F"s;
  const File pixels{1, 2, 3, 255, 2, 2, 3, 255, 2, 2, 3, 255, 1, 2, 3, 255};
  EXPECT_EQ(decode_image(as_bytes(qoi), "").pixels, pixels);
  std::string packed(200, 0);
  unsigned size = packed.size();
  ASSERT_EQ(BZ2_bzBuffToBuffCompress(packed.data(), &size, qoi.data(), qoi.size(), 1, 0, 0), BZ_OK);
  packed.resize(size);
  EXPECT_EQ(decode_image(as_bytes("2zoq\x04\0\x01\0"s + packed), "").pixels, pixels);
  EXPECT_EQ(decode_image(as_bytes("2zoq\x04\0\x01\0\x13\0\0\0"s + packed), "").pixels, pixels);
  EXPECT_ERROR(decode_image(as_bytes("fioq\xFF\xFF\xFF\xFF\0\0\0\0"s), "p"), "too large");
}

TEST(Opening, FindsTheGameInFoldersAndArchives) {
  const ScratchFolder folder;
  const std::string data(as_text(write_game(sample_game())));
  folder.write("linux/assets/game.unx", data);
  EXPECT_EQ(open_game(folder / "linux").folder, folder / "linux/assets");

  const std::string zip =
      zip_of({{"g/data.win", data}, {"g/music.ogg", "la"}, {"../escaped", "x"}});
  std::string unpacked;
  for (const std::string& bytes : {zip, zip_of({{"inner.apk", zip}})}) {
    const GameData game = open_game(folder.write("game.zip", bytes));
    EXPECT_EQ(read_text_file(join_path(game.folder, "music.ogg")), "la");
    EXPECT_FALSE(is_file(join_path(game.folder, "../../escaped")));
    unpacked = game.folder;
  }
  EXPECT_FALSE(is_folder(unpacked));
  EXPECT_ERROR(open_game(folder.write("half.zip", zip.substr(0, 200))), "cut off");
}

TEST(Opening, SaysWhatAStrangerIs) {
  const ScratchFolder folder;
  const auto open = [&](const std::string& bytes) { open_game(folder.write("file", bytes)); };
  const std::string data(as_text(write_game(sample_game())));
  EXPECT_ERROR(open(data.substr(0, 500)), "is cut off");
  EXPECT_ERROR(open("version https://git-lfs.github.com/spec/v1\n"), "Git LFS pointer");
  EXPECT_ERROR(open("MZ....NullsoftInst"), "installer");
  EXPECT_ERROR(open("MZ....TRunnerForm"), "GameMaker 8");
  EXPECT_ERROR(open("MZ..YoYoGames.GameMaker.Runner..data.win"), "no game inside it");
  EXPECT_ERROR(open("<!DOCTYPE html>"), "web page");
  EXPECT_ERROR(open(""), "is empty");
}

#undef EXPECT_ERROR
