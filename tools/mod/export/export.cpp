#include "tools/mod/export/export.h"

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/progress.h"
#include "tools/mod/code/entry_text.h"
#include "tools/mod/context/game_files.h"
#include "tools/mod/export/folder_writer.h"
#include "tools/mod/translation/string_changes.h"

namespace windlass::tools {
namespace {

void export_code(EditContext& context, FolderWriter& writer) {
  OriginalCode code(context.game);
  Progress progress("Exporting code", context.game.code.size());
  for (std::size_t i = 0; i < context.game.code.size(); ++i) {
    const formats::CodeEntry& entry = context.game.code[i];
    progress.advance();
    if (entry.parent || entry.name.empty()) {
      continue;
    }
    EntryText source;
    try {
      source = code.decompiled(CodeId::at(i));
      source.text = source.is_assembly ? code.assembly(CodeId::at(i)) : source.text;
    } catch (const Error& error) {
      context.warnings.push_back(fmt::format("{}. It was left out", error.what()));
      continue;
    }
    writer.write(writer.stem_for("code", entry.name) + (source.is_assembly ? ".asm" : ".gml"),
                 source.text);
  }
}

void export_assets(EditContext& context, const AssetHandler& kind, FolderWriter& writer) {
  const std::vector<std::string> names = kind.names(context.game);
  Progress progress(fmt::format("Exporting {}", kind.folder), names.size());
  std::set<std::string_view> seen;
  for (std::size_t i = 0; i < names.size(); ++i) {
    progress.advance();
    if (names[i].empty()) {
      continue;
    }
    if (!seen.insert(names[i]).second) {
      context.warnings.push_back(
          fmt::format("of the {} named {}, only the first was exported", kind.folder, names[i]));
      continue;
    }
    const std::string stem = writer.stem_for(kind.folder, names[i]);
    writer.write(stem + ".json", describe_with_index(context, kind, i).to_text());
    std::vector<AssetContent> content;
    try {
      content = kind.content != nullptr ? kind.content(context, i) : content;
    } catch (const Error& error) {
      context.warnings.push_back(fmt::format("{} was left out: {}", stem, error.what()));
    }
    for (const AssetContent& item : content) {
      writer.write_content(stem, item);
    }
  }
}

}  // namespace

void refuse_to_overwrite_mod(const std::string& folder) {
  if (is_file(join_path(folder, "mod.toml"))) {
    fail("{}: already holds a mod. Name another folder, or write over its files with --force",
         folder);
  }
}

std::vector<std::string> export_game(formats::GameData game, const std::string& folder) {
  EditContext context(game);
  FolderWriter writer(folder);
  writer.write_manifest(game, nullptr);
  export_code(context, writer);
  std::vector<std::pair<std::string, std::string>> pairs;
  for (const std::string& text : visible_strings(game)) {
    pairs.emplace_back(text, text);
  }
  writer.write_strings(pairs);
  for (const AssetHandler& kind : asset_handlers()) {
    // A script is its code.
    if (kind.folder != "scripts") {
      export_assets(context, kind, writer);
    }
  }
  for (const std::string& name : included_files(game)) {
    writer.write("files/" + name, as_text(read_file(join_path(game.folder, name)).bytes()));
  }
  return std::move(context.warnings);
}

}  // namespace windlass::tools
