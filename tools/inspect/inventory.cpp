#include "tools/inspect/inventory.h"

#include <functional>
#include <nlohmann/json.hpp>

#include "formats/assets/kinds.h"
#include "formats/base/error.h"
#include "formats/base/text.h"
#include "formats/datawin/source_file.h"

namespace windlass::tools {
namespace {

using Report = nlohmann::ordered_json;
using formats::GameData;

struct ListableKind {
  std::string name;
  std::function<std::size_t(const GameData&)> count;
  std::function<Report(const GameData&, std::size_t)> row;
};

template <typename Row, typename Details>
ListableKind listable(std::string name, std::vector<Row> GameData::*table, Details details) {
  return {std::move(name), [=](const GameData& game) { return (game.*table).size(); },
          [=](const GameData& game, std::size_t index) {
            const Row& row = (game.*table)[index];
            Report report{{"index", index}};
            if constexpr (requires { row.name; }) {
              report["name"] = row.name;
            }
            details(game, row, report);
            return report;
          }};
}

template <typename Row, typename Details>
ListableKind listable(formats::AssetKind kind, std::vector<Row> GameData::*table, Details details) {
  return listable(std::string(formats::kind_folder(kind)), table, details);
}

template <typename Table, typename RowId>
void add_reference(Report& report, const char* key, const Table& table, RowId id) {
  if (id.within(table)) {
    report[key] = table[id.index()].name;
  }
}

std::string scope_name(formats::InstanceType scope) {
  switch (scope) {
    case formats::InstanceType::Global: return "global";
    case formats::InstanceType::Local: return "local";
    case formats::InstanceType::Builtin: return "builtin";
    case formats::InstanceType::Static: return "static";
    default: return "instance";
  }
}

std::vector<ListableKind> all_listable_kinds() {
  const auto name_only = [](const GameData&, const auto&, Report&) {};
  const auto sized = [](const GameData&, const auto& row, Report& report) {
    report["width"] = row.width;
    report["height"] = row.height;
  };
  return {
      listable("code", &GameData::code,
               [](const GameData& game, const auto& row, Report& report) {
                 report["bytes"] = row.bytecode.size();
                 add_reference(report, "parent", game.code, row.parent);
               }),
      listable(formats::AssetKind::Script, &GameData::scripts,
               [](const GameData& game, const auto& row, Report& report) {
                 add_reference(report, "code", game.code, row.code);
               }),
      listable(formats::AssetKind::Object, &GameData::objects,
               [](const GameData& game, const auto& row, Report& report) {
                 report["events"] = row.events.size();
                 add_reference(report, "sprite", game.sprites, row.sprite);
                 add_reference(report, "parent", game.objects, row.parent);
               }),
      listable(formats::AssetKind::Room, &GameData::rooms,
               [=](const GameData& game, const auto& row, Report& report) {
                 sized(game, row, report);
                 report["instances"] = row.instances.size();
               }),
      listable(formats::AssetKind::Sprite, &GameData::sprites,
               [=](const GameData& game, const auto& row, Report& report) {
                 sized(game, row, report);
                 report["frames"] = row.frames.size();
               }),
      listable(formats::AssetKind::Background, &GameData::backgrounds, name_only),
      listable(formats::AssetKind::Font, &GameData::fonts,
               [](const GameData&, const auto& row, Report& report) {
                 report["family"] = row.family;
                 report["size"] = row.size;
                 report["glyphs"] = row.glyphs.size();
               }),
      listable(formats::AssetKind::Sound, &GameData::sounds,
               [](const GameData& game, const auto& row, Report& report) {
                 report["file"] = row.file;
                 add_reference(report, "group", game.audio_groups, row.group);
               }),
      listable(formats::AssetKind::AudioGroup, &GameData::audio_groups, name_only),
      listable(formats::AssetKind::Path, &GameData::paths, name_only),
      listable(formats::AssetKind::Timeline, &GameData::timelines, name_only),
      listable(formats::AssetKind::Shader, &GameData::shaders, name_only),
      listable("extensions", &GameData::extensions, name_only),
      listable(formats::AssetKind::AnimationCurve, &GameData::curves, name_only),
      listable(formats::AssetKind::Sequence, &GameData::sequences, name_only),
      listable(formats::AssetKind::ParticleSystem, &GameData::particle_assets, name_only),
      listable("textures", &GameData::textures,
               [](const GameData&, const auto& row, Report& report) {
                 report["bytes"] = row.image.size();
                 if (!row.external_file.empty()) {
                   report["file"] = row.external_file;
                 }
               }),
      listable("strings", &GameData::strings,
               [](const GameData&, const auto& row, Report& report) { report["text"] = row; }),
      listable("variables", &GameData::variables,
               [](const GameData&, const auto& row, Report& report) {
                 report["scope"] = scope_name(row.scope);
                 report["uses"] = row.use_count;
               }),
      listable(
          "functions", &GameData::functions,
          [](const GameData&, const auto& row, Report& report) { report["uses"] = row.use_count; }),
  };
}

template <typename Table>
std::uint64_t total_uses(const Table& table) {
  std::uint64_t total = 0;
  for (const auto& row : table) {
    total += row.use_count;
  }
  return total;
}

Report count_contents(const GameData& game) {
  Report counts;
  for (const ListableKind& kind : all_listable_kinds()) {
    counts[kind.name] = kind.count(game);
  }
  std::uint64_t instructions = 0;
  for (const formats::CodeEntry& entry : game.code) {
    formats::scan_instructions(entry.bytecode.bytes(), game.version.bytecode,
                               [&](std::uint32_t, std::size_t) { ++instructions; });
  }
  counts["instructions"] = instructions;
  counts["variable_references"] = total_uses(game.variables);
  counts["function_references"] = total_uses(game.functions);
  return counts;
}

std::string as_json_text(const Report& report, int indent) {
  return report.dump(indent, ' ', true, Report::error_handler_t::replace);
}

std::string row_as_text(const Report& row) {
  std::string text;
  for (const auto& [key, value] : row.items()) {
    const std::string shown = value.is_string() ? value.get<std::string>() : value.dump();
    if (key == "index") {
      text += fmt::format("{:5}", shown);
    } else if (key == "text") {
      text += ' ' + quote(shown);
    } else {
      text += key == "name" ? fmt::format(" {:32}", printable(shown))
                            : fmt::format(" {}={}", key, printable(shown));
    }
  }
  return std::string(trim(text));
}

}  // namespace

std::string describe_game(const GameData& game, ReportStyle style) {
  const formats::General& general = game.general;
  const std::string release = formats::to_string(game.version.release);
  const Report counts = count_contents(game);
  Report chunks = Report::array();
  std::string chunk_names;
  for (std::size_t i = 0; game.source && i < game.source->chunks.size(); ++i) {
    const formats::Chunk& chunk = game.source->chunks[i];
    chunks.push_back({{"name", chunk.name}, {"offset", chunk.address}, {"size", chunk.size}});
    chunk_names += (i % 14 == 0 && i > 0 ? "\n" + std::string(22, ' ') : "") + chunk.name + ' ';
  }
  if (style == ReportStyle::Json) {
    return as_json_text({{"name", general.name},
                         {"display_name", general.display_name},
                         {"bytecode_version", game.version.bytecode},
                         {"release", release},
                         {"native_code", !game.has_bytecode},
                         {"window", {general.window_width, general.window_height}},
                         {"timestamp", general.timestamp},
                         {"counts", counts},
                         {"chunks", chunks},
                         {"warnings", game.warnings}},
                        2) +
           '\n';
  }
  std::string text;
  const auto line = [&](std::string_view label, std::string_view value) {
    text += fmt::format("{:22}{}\n", label, printable(trim(value)));
  };
  line("name", general.name);
  line("title", general.display_name);
  line("GameMaker", game.version.is_studio2() ? release + " or later" : "Studio " + release);
  line("bytecode", fmt::format("{}{}", game.version.bytecode,
                               game.has_bytecode ? "" : ", but compiled to native code (YYC)"));
  line("window", fmt::format("{} x {}", general.window_width, general.window_height));
  line("chunks", chunk_names);
  for (const auto& [key, value] : counts.items()) {
    if (value != 0) {
      line(key, value.dump());
    }
  }
  return text;
}

std::vector<std::string> listable_kinds() {
  std::vector<std::string> names;
  for (ListableKind& kind : all_listable_kinds()) {
    names.push_back(std::move(kind.name));
  }
  return names;
}

std::string list_game(const GameData& game, const std::string& kind, ReportStyle style) {
  std::string text;
  for (const ListableKind& candidate : all_listable_kinds()) {
    for (std::size_t i = 0; candidate.name == kind && i < candidate.count(game); ++i) {
      const Report row = candidate.row(game, i);
      text += style == ReportStyle::Text ? row_as_text(row) + '\n'
                                         : (i > 0 ? ",\n  " : "\n  ") + as_json_text(row, -1);
    }
  }
  return style == ReportStyle::Text ? text : '[' + text + "\n]\n";
}

}  // namespace windlass::tools
