#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/datawin/game_data.h"
#include "formats/text/po.h"
#include "tools/mod/folder/mod_folder.h"

namespace windlass::tools {

/// Whether a file at the top of a mod holds translations.
bool is_translation_file(const ModFile& file);

/// Reads a PO file, a CSV table or strings.json.
std::vector<formats::Message> read_translations(const ModFile& file);

/// Whether a path ends in .po, .pot or .csv.
bool is_catalogue_name(std::string_view path);

/// Writes each place where the game has a text, for translators, in the format that the ending of
/// `path` names. Gives their number.
std::size_t export_texts(formats::GameData game, const std::string& path);

}  // namespace windlass::tools
