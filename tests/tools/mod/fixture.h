#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "engine/frame/builtins.h"
#include "formats/base/files.h"
#include "formats/datawin/writer.h"
#include "formats/image/image.h"
#include "formats/patch/patch.h"
#include "tests/support/test_game.h"
#include "tools/media/pictures.h"
#include "tools/mod/apply.h"
#include "tools/mod/export/export.h"

namespace windlass::embedded {
std::span<const std::uint8_t> sans_font();
}

namespace windlass::testing {

using namespace formats;
using namespace tools;
using namespace std::string_literals;

using Files = std::map<std::string, std::string>;

/// '#' is opaque.
inline std::string png_of(const std::vector<std::string>& rows) {
  Image image{static_cast<int>(rows[0].size()), static_cast<int>(rows.size())};
  for (const std::string& row : rows) {
    for (const char pixel : row) {
      image.pixels.insert(image.pixels.end(), 4, pixel == '#' ? 255 : 0);
    }
  }
  return std::string(as_text(encode_png(image)));
}

inline std::string wave_of(char bits, const std::string& samples) {
  return "RIFF\0\0\0\0WAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1F\0\0\0\0\0\0\0\0"s + bits + "\0data"s +
         static_cast<char>(samples.size()) + "\0\0\0"s + samples;
}

class Mods : public ::testing::Test {
 protected:
  void SetUp() override {
    AppliedMods applied;
    base_ = through_file(build_game(
        folder("base",
               {{"objects/obj_a.json", R"({"sprite": "spr_a"})"},
                {"sprites/spr_a_strip2.png", png_of({"#...", "...#"})},
                {"sounds/snd_a.wav", wave_of(16, "abcd")},
                {"backgrounds/bg_a.png", png_of({"##"})},
                {"rooms/rm_a.json", R"({"instances": [{"object": "obj_a", "x": 7}]})"},
                {"code/gml_Script_say.gml", "show_debug_message(argument0);"},
                {"code/gml_Script_pick.gml", "with (self) { if (argument0) return 1; } return 2;"},
                {"code/gml_Object_obj_a_Create_0.gml",
                 R"(say("one"); say("two"); say(pick(x)); if (x) exit; say("never");)"}}),
        engine::all_builtins(), applied));
  }

  static GameData through_file(const GameData& game) {
    return load_game(Blob(write_game(game)), "test.win");
  }

  std::string folder(const std::string& name, const Files& files) {
    for (const auto& [path, content] : files) {
      scratch_.write(join_path(name, path), content);
    }
    return scratch_ / name;
  }

  GameData apply(const std::vector<std::string>& folders, const GameData* previous = nullptr) {
    GameData game = base_;
    applied_ = apply_mods(game, folders, engine::all_builtins(), previous);
    return game;
  }

  /// The mods are named a, b and so on.
  GameData modded(const std::vector<Files>& mods) {
    std::vector<std::string> folders;
    ++round_;
    folders.reserve(mods.size());
    for (const Files& files : mods) {
      folders.push_back(
          folder(std::to_string(round_) + '/' + static_cast<char>('a' + folders.size()), files));
    }
    return through_file(apply(folders));
  }

  static std::string output_of(GameData game) {
    std::string text = TestGame(std::move(game)).take_output();
    std::replace(text.begin(), text.end(), '\n', ' ');
    return text;
  }

  void expect_error(const std::vector<Files>& mods, const std::vector<std::string>& words) {
    try {
      modded(mods);
      ADD_FAILURE() << "no error with " << words[0];
    } catch (const Error& error) {
      for (const std::string& word : words) {
        EXPECT_NE(std::string(error.what()).find(word), std::string::npos) << error.what();
      }
    }
  }

  /// Whether one warning of the last mods holds all these words.
  bool warns(const std::vector<std::string>& words) const {
    return std::ranges::any_of(applied_.warnings, [&](const std::string& warning) {
      return std::ranges::all_of(
          words, [&](const std::string& word) { return warning.find(word) != std::string::npos; });
    });
  }

  /// Makes the game that these files give the one that later mods are applied to.
  void build_on(const Files& files) { base_ = modded({files}); }

  void use_modern_game(const Files& files, const std::string& target = "2022.3") {
    Files all = files;
    all.try_emplace("objects/obj_a.json", "{}");
    all.try_emplace("rooms/rm_a.json", R"({"instances": [{"object": "obj_a"}]})");
    all.try_emplace("code/gml_GlobalScript_say.gml",
                    "function say(text) { show_debug_message(text); }");
    base_ = through_file(build_game(folder("modern" + std::to_string(++round_), all),
                                    engine::all_builtins(), applied_, target));
  }

  /// The file of a binary patch that does what these files do.
  std::string patch_of(const Files& files, const std::string& name) {
    const auto bytes =
        make_patch(write_game(base_), write_game(modded({files})), *patch_format_for_name(name));
    return scratch_.write(name, as_text(bytes)).string();
  }

  const std::string create_ = "code/gml_Object_obj_a_Create_0";
  ScratchFolder scratch_;
  GameData base_;
  AppliedMods applied_;
  int round_ = 0;
};

}  // namespace windlass::testing
