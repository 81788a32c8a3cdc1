#include "engine/files/csv_table.h"

#include <algorithm>
#include <utility>

namespace windlass::engine {
namespace {

std::vector<std::string> split_csv_line(std::string_view line) {
  std::vector<std::string> cells(1);
  bool starts_cell = true;
  bool is_quoted = false;
  bool has_odd_quote = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const char byte = line[at];
    if (std::exchange(starts_cell, false) && byte == '"') {
      is_quoted = true;
      has_odd_quote = false;
    } else if (byte == ',' && (!is_quoted || (has_odd_quote && line[at - 1] == '"'))) {
      has_odd_quote = has_odd_quote && !is_quoted;
      is_quoted = false;
      starts_cell = true;
      cells.emplace_back();
    } else if (byte != '"' || std::exchange(has_odd_quote, !has_odd_quote)) {
      cells.back() += byte;
    }
  }
  return cells;
}

}  // namespace

CsvTable split_csv(std::string_view text) {
  CsvTable rows;
  bool is_quoted = false;
  bool in_row = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    if (!is_quoted && (byte == '\r' || byte == '\n')) {
      in_row = false;
      continue;
    }
    if (!std::exchange(in_row, true)) {
      rows.emplace_back(1);
    }
    if (is_quoted && text.substr(at, 2) == "\"\"") {
      rows.back().back() += text[++at];
    } else if (byte == '"') {
      is_quoted = !is_quoted;
    } else if (byte == ',' && !is_quoted) {
      rows.back().emplace_back();
    } else {
      rows.back().back() += byte;
    }
  }
  return rows;
}

CsvTable split_csv_by_lines(std::string_view text) {
  CsvTable rows;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (!line.empty()) {
      rows.push_back(split_csv_line(line));
    }
  }
  return rows;
}

}  // namespace windlass::engine
