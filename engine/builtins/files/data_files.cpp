// Files that are read or written in one call: tables, maps and digests.

#include "engine/files/sandbox.h"
#include "engine/game.h"
#include "vm/core/builtins.h"
#include "vm/gml/library/encodings.h"
#include "vm/gml/library/map_json.h"
#include "vm/gml/library/sizes.h"
#include "vm/gml/library/structures.h"
#include "vm/gml/library/text_argument.h"

namespace windlass::engine {
namespace {

using CsvRows = std::vector<std::vector<std::string>>;

/// RFC 4180, with any line ends.
CsvRows parse_csv(std::string_view text) {
  text.remove_prefix(text.starts_with("\xEF\xBB\xBF") ? 3 : 0);
  CsvRows rows;
  bool quoted = false;
  bool in_row = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    if (!quoted && (byte == '\r' || byte == '\n')) {
      in_row = false;
      continue;
    }
    if (!std::exchange(in_row, true)) {
      rows.emplace_back(1);
    }
    std::string& cell = rows.back().back();
    if (quoted && text.substr(at, 2) == "\"\"") {
      cell += text[++at];
    } else if (byte == '"' && (quoted || cell.empty())) {
      quoted = !quoted;
    } else if (byte == ',' && !quoted) {
      rows.back().emplace_back();
    } else {
      cell += byte;
    }
  }
  return rows;
}

int load_csv(Sandbox& sandbox, vm::Structures& structures, const vm::Text& name) {
  const std::optional<Blob> file = sandbox.read(name);
  if (!file) {
    return -1;
  }
  vm::checked_items(std::ssize(file->bytes()));
  const CsvRows rows = parse_csv(as_text(file->bytes()));
  std::size_t width = 0;
  for (const auto& row : rows) {
    width = std::max(width, row.size());
  }
  vm::DsGrid grid;
  grid.resize(static_cast<int>(width), static_cast<int>(rows.size()));
  for (int y = 0; y < grid.height(); ++y) {
    for (int x = 0; x < grid.width(); ++x) {
      grid.at(x, y) = x < std::ssize(rows[y]) ? rows[y][x] : std::string();
    }
  }
  return structures.grids.add(std::move(grid));
}

template <std::string (*Digest)(Bytes)>
std::string file_digest(Sandbox& sandbox, const vm::Text& name) {
  const std::optional<Blob> file = sandbox.read(name);
  return file ? Digest(file->bytes()) : "";
}

}  // namespace

void declare_data_files(vm::BuiltinTable& table) {
  table.add("load_csv", load_csv);
  table.add("md5_file", file_digest<vm::md5_of>);
  table.add("sha1_file", file_digest<vm::sha1_of>);
  table.add("ds_map_secure_save", [](Game& game, Sandbox& sandbox, int map, const vm::Text& name) {
    return sandbox.write(name, as_bytes(vm::map_to_secure_text(game, map)));
  });
  table.add("ds_map_secure_load", [](Game& game, Sandbox& sandbox, const vm::Text& name) {
    return vm::map_from_secure_text(game, as_text(sandbox.read(name).value_or(Blob()).bytes()));
  });
}

}  // namespace windlass::engine
