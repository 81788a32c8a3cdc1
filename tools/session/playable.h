#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "formats/datawin/game_data.h"

namespace windlass::tools {

/// Opens a game, or builds a source project in memory, and prints the warnings. `target` and
/// `configuration` are for a project.
formats::GameData open_game_argument(const std::string& path, const std::string& target = "",
                                     const std::string& configuration = "");

void print_warnings(const std::vector<std::string>& warnings);

/// Opens the GAME of `run`, or with none the demo. Throws an Error that says why if it cannot be
/// played.
formats::GameData open_playable(const std::string& path, const std::string& target = "",
                                const std::string& configuration = "");

/// Sets the limit for the process. With no option, a larger game gets more.
void limit_memory(std::optional<std::int64_t> megabytes, const formats::GameData& game);

}  // namespace windlass::tools
