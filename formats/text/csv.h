#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace windlass::formats {

struct CsvRow {
  /// Where it begins, from 1.
  std::size_t line = 0;
  std::vector<std::string> cells;
};

/// RFC 4180 with any separator, in text with `\n` line ends. Rows of empty cells are left out.
/// With `skips_spaces`, a cell without quotes loses those at its start. Errors begin with `name`.
std::vector<CsvRow> parse_csv(std::string_view text, char separator, const std::string& name,
                              bool skips_spaces = false);

/// One row with commas, ending in CR LF.
std::string csv_row(std::span<const std::string> cells);

/// Puts an apostrophe before a text that a spreadsheet would take for a formula, a number, a date
/// or a truth value. `unguard_cell` takes it off again.
std::string guard_cell(const std::string& text);
std::string unguard_cell(const std::string& cell);

}  // namespace windlass::formats
