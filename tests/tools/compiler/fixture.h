#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/datawin/game_data.h"
#include "tools/compiler/compiler.h"

namespace windlass::testing {

inline const formats::Version studio_1_1{14, {1, 0, 0, 1567}};
inline const formats::Version studio_1_4{16, {1, 0, 0, 1772}};
inline const formats::Version studio_2_0{16, {2}};
inline const formats::Version maker_2_3{17, {2, 3}};
inline const formats::Version maker_2022{17, {2022, 9}};
inline const formats::Version maker_2024{17, {2024, 14}};

/// A game with the objects obj_wall and obj_player, and the sprite spr_player.
formats::GameData small_game(const formats::Version& version);

std::vector<tools::CompiledEntry> compile_into(formats::GameData& game,
                                               const std::vector<tools::GmlSource>& sources);
/// The diagnostics of sources that must not compile.
std::vector<tools::Diagnostic> diagnose(formats::GameData& game,
                                        const std::vector<tools::GmlSource>& sources);

/// An entry's instructions, joined by "; ". A branch gives the distance to its target.
std::string brief_listing(const formats::GameData& game, CodeId entry);
/// Of a source that is compiled as an event.
std::string bytecode_of(std::string_view source, const formats::Version& version = studio_1_4);
/// `line:column: message` of the first mistake.
std::string mistake_in(std::string_view source, const formats::Version& version = studio_1_4);

}  // namespace windlass::testing
