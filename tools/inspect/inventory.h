#pragma once

#include <string>
#include <vector>

#include "formats/datawin/game_data.h"

// What is in a game, as text for people or as JSON.
namespace windlass::tools {

enum class ReportStyle { Text, Json };

/// Name, versions, chunks and counts.
std::string describe_game(const formats::GameData& game, ReportStyle style);

std::vector<std::string> listable_kinds();
/// `kind` is one of `listable_kinds`.
std::string list_game(const formats::GameData& game, const std::string& kind, ReportStyle style);

}  // namespace windlass::tools
