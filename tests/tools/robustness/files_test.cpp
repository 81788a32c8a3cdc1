#include "formats/base/files.h"

#include <archive.h>
#include <archive_entry.h>
#include <gtest/gtest.h>
#include <zlib.h>

#include <cstdlib>
#include <random>

#include "engine/frame/builtins.h"
#include "engine/text/true_type.h"
#include "formats/base/error.h"
#include "formats/base/text.h"
#include "formats/datawin/editing.h"
#include "formats/font/outline_font.h"
#include "formats/iff/iff.h"
#include "tests/support/errors.h"
#include "tests/support/program.h"
#include "tools/demo/demo.h"
#include "tools/mod/apply.h"
#include "tools/mod/patches/xdelta.h"

namespace windlass::testing {
namespace {

using namespace std::string_literals;

formats::GameData open_demo() {
  return formats::load_game(Blob(nullptr, embedded::demo_game()), "demo");
}

struct PackedFile {
  std::string name;
  std::string content;
  /// Makes it a symbolic link.
  std::string link;
};

/// The ending of `name` chooses the format.
std::string pack(const ScratchFolder& folder, const std::string& name,
                 const std::vector<PackedFile>& files) {
  std::string path = (folder / name).string();
  const std::unique_ptr<archive, int (*)(archive*)> writer(archive_write_new(), archive_write_free);
  EXPECT_EQ(archive_write_set_format_filter_by_ext(writer.get(), name.c_str()), ARCHIVE_OK);
  archive_write_open_filename(writer.get(), path.c_str());
  for (const PackedFile& file : files) {
    archive_entry* entry = archive_entry_new();
    archive_entry_set_pathname(entry, file.name.c_str());
    archive_entry_set_filetype(entry, file.link.empty() ? AE_IFREG : AE_IFLNK);
    archive_entry_set_symlink(entry, file.link.empty() ? nullptr : file.link.c_str());
    archive_entry_set_size(entry, static_cast<la_int64_t>(file.content.size()));
    archive_write_header(writer.get(), entry);
    archive_write_data(writer.get(), file.content.data(), file.content.size());
    archive_entry_free(entry);
  }
  return path;
}

/// libarchive writes no RAR. This is version 5, with a folder and a file that is not compressed.
std::string rar_of(const std::string& folder, const std::string& name, Bytes content) {
  const auto number = [](std::size_t value) {
    std::string bytes;
    for (; value >= 0x80; value >>= 7) {
      bytes += static_cast<char>(value | 0x80);
    }
    return bytes + static_cast<char>(value);
  };
  const auto block = [&](const std::string& fields) {
    const std::string sized = number(fields.size()) + fields;
    std::vector<std::uint8_t> sum;
    formats::append_word(sum, crc32_z(0, as_bytes(sized).data(), sized.size()));
    return std::string(as_text(sum)) + sized;
  };
  const auto entry = [&](const std::string& path, bool is_folder, std::size_t size) {
    return block("\2\2" + number(size) + number(is_folder ? 1 : 0) + number(size) +
                 number(is_folder ? 040755 : 0100644) + "\0\1"s + number(path.size()) + path);
  };
  return "Rar!\x1A\7\1\0"s + block("\1\0\0"s) + entry(folder, true, 0) +
         entry(folder + "/" + name, false, content.size()) + std::string(as_text(content)) +
         block("\5\0\0"s);
}

TEST(Archives, EachKindOpensAndKeepsItsEntriesInside) {
  for (const std::string name : {"game.zip", "game.7z", "game.tar.gz"}) {
    SCOPED_TRACE(name);
    const ScratchFolder folder;
    const std::string outside = folder.path().string();
    const std::string path = pack(folder, name,
                                  {{"game/data.win", std::string(as_text(embedded::demo_game()))},
                                   {"game/link", "", outside},
                                   {"game/link/escaped", "x"},
                                   {outside + "/escaped", "x"},
                                   {"../" + file_name(outside) + "/escaped", "x"}});
    EXPECT_EQ(formats::open_game(path).code.size(), open_demo().code.size());
    EXPECT_EQ(list_files(outside), std::vector{name});

    const std::string cut = folder.write("cut", folder.read(name).substr(0, 3000)).string();
    EXPECT_NE(error_of([&] { formats::open_game(cut); }).find("cut off"), std::string::npos);
  }
}

TEST(Archives, ARarWithAFolderOpens) {
  const ScratchFolder folder;
  const auto path = folder.write("game.rar", rar_of("game", "data.win", embedded::demo_game()));
  EXPECT_EQ(formats::open_game(path.string()).code.size(), open_demo().code.size());
}

TEST(Archives, AModMayBeZippedWithOrWithoutItsFolder) {
  for (const std::string top : {"", "my-mod/"}) {
    const ScratchFolder folder;
    const std::vector mods{pack(folder, "mod.zip", {{top + "objects/obj_new.json", "{}"}})};
    formats::GameData game = open_demo();
    tools::apply_mods(game, mods, engine::all_builtins());
    EXPECT_EQ(game.objects.back().name, "obj_new");
  }
}

TEST(ExternalTextures, AreReadOnlyFromTheGamesFolder) {
  const ScratchFolder folder;
  folder.write("game/pages/a_0.yytex", "page");
  make_link(folder.write("private", "x"), folder / "game/link");
  formats::GameData game = formats::new_game("sample");
  game.folder = (folder / "game").string();
  const auto read = [&](const std::string& file) {
    game.textures = {{.external_file = file}};
    return std::string(as_text(formats::read_texture(game, TextureId(0)).bytes()));
  };
  EXPECT_EQ(read("pages\\a_0.yytex"), "page");
  for (const std::string& file : {"../private"s, "link"s, (folder / "private").string()}) {
    EXPECT_NE(error_of([&] { read(file); }).find("lacks"), std::string::npos) << file;
  }
}

TEST(Xdelta, APatchThatMakesGigabytesIsRefused) {
  // Each window is one run of 16 MB.
  std::string patch = "\xD6\xC3\xC4\0\0"s;
  for (int window = 0; window < 100; ++window) {
    patch += "\0\x0E\x88\x80\x80\0\0\1\5\0x\0\x88\x80\x80\0"s;
  }
  const ScratchFolder folder;
  const std::string path = folder.write("big.xdelta", patch).string();
  EXPECT_NE(error_of([&] { tools::apply_xdelta(open_demo(), path); }).find("far larger"),
            std::string::npos);
}

TEST(OutlineFonts, ADamagedFileIsRefusedOrDrawsWithinBounds) {
  const Bytes whole = engine::sans_font_file().bytes();
  std::mt19937 dice(1);
  int drawn = 0, drawn_sharp = 0;
  for (int copy = 0; copy < 100; ++copy) {
    std::vector<std::uint8_t> bytes(whole.begin(), whole.end());
    for (int flip = 0; flip < 2000; ++flip) {
      bytes[dice() % (flip < 2 ? 512 : bytes.size() / 4)] = dice();
    }
    const auto font = formats::OutlineFont::open(Blob(std::move(bytes)), 16);
    for (char32_t character = '!'; font && character < 256; ++character) {
      const formats::OutlineFont::Ink smooth = font->draw(character);
      const formats::OutlineFont::Ink sharp = font->draw_sharp(character).ink;
      for (const auto& ink : {smooth, sharp}) {
        ASSERT_LE(std::max(ink.width, ink.height), formats::OutlineFont::max_glyph_side);
        ASSERT_EQ(std::ssize(ink.coverage), ink.width * ink.height);
      }
      drawn += smooth.width > 0 ? 1 : 0;
      drawn_sharp += sharp.width > 0 ? 1 : 0;
    }
  }
  EXPECT_GT(drawn, 0);
  EXPECT_GT(drawn_sharp, 0);
}

TEST(GamesText, HoldsNoEscapeSequenceWhenItIsPrinted) {
  const ScratchFolder folder;
  folder.write("a.gml", R"(var text = chr(27) + "[2J" + chr(155) + "é";
                           show_debug_message(text); show_message(text); show_error(text, true);)");
  const ProgramResult result = run_program(folder, "exec a.gml");
  EXPECT_NE(result.status, 0);
  const std::string log = result.output + result.errors;
  EXPECT_EQ(log, printable(log));
  EXPECT_TRUE(log.starts_with("\\x1B[2J\\xC2\\x9Bé\n")) << log;
}

}  // namespace
}  // namespace windlass::testing
