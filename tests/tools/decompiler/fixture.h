#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/datawin/game_data.h"
#include "tools/decompiler/decompiler.h"

namespace windlass::testing {

inline constexpr formats::Version studio1{16, {1, 0, 0, 1772}};
inline constexpr formats::Version studio2{17, {2, 2, 5}};
inline constexpr formats::Version early_modern{17, {2, 3, 2}};
inline constexpr formats::Version modern{17, {2022, 9}};
inline constexpr formats::Version latest{17, {2024, 14}};

/// A game with a few assets: obj_player, obj_wall, spr_idle, spr_run, snd_jump, rm_title, rm_level.
class SampleGame {
 public:
  explicit SampleGame(const formats::Version& version = studio1);

  /// Compiles a script, in place of any of that name.
  CodeId compile(const std::string& source, const std::string& name = "test");
  std::vector<formats::Instruction> code(CodeId entry) const;
  void replace(CodeId entry, std::vector<formats::Instruction> instructions);
  /// The entry's instructions as text, without the names and numbers that the compiler makes up.
  std::string listing(CodeId entry) const;
  tools::DecompiledEntry decompile(CodeId entry) const;

  formats::GameData data;
};

/// Compiles and decompiles. Expects GML, and that it compiles to the same instructions.
std::string redone(const std::string& source, const formats::Version& version = studio1);

/// Expects that the source, less the line end that it starts with, comes back letter for letter.
void expect_kept(std::string_view source, const formats::Version& version = studio1);

}  // namespace windlass::testing
