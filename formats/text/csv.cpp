#include "formats/text/csv.h"

#include <algorithm>
#include <utility>

#include "formats/base/error.h"
#include "formats/base/text.h"

namespace windlass::formats {
namespace {

constexpr std::size_t max_csv_cells = 1 << 24;

bool needs_guard(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of("' "), text.size()));
  const std::string lower = ascii_lower(trim(text));
  return (!text.empty() && std::string_view("=+-@\t\r").find(text[0]) != std::string_view::npos) ||
         lower == "true" || lower == "false" ||
         (lower.find_first_of("0123456789") != std::string::npos &&
          lower.find_first_not_of("0123456789 .,:/-+%$()e") == std::string::npos);
}

class CsvParser {
 public:
  CsvParser(std::string_view text, char separator, const std::string& name, bool skips_spaces)
      : rest_(text), stops_{separator, '\n'}, name_(name), skips_spaces_(skips_spaces) {}

  std::vector<CsvRow> parse() {
    std::vector<CsvRow> rows;
    for (std::size_t count = 0; !rest_.empty(); ++line_) {
      CsvRow row{line_};
      for (bool goes_on = true; goes_on;) {
        if (++count > max_csv_cells) {
          fail("{}: has more than {} cells", name_, max_csv_cells);
        }
        row.cells.push_back(take_cell());
        goes_on = rest_.starts_with(stops_[0]);
        rest_.remove_prefix(rest_.empty() ? 0 : 1);
      }
      if (std::ranges::any_of(row.cells,
                              [](const std::string& cell) { return !trim(cell).empty(); })) {
        rows.push_back(std::move(row));
      }
    }
    return rows;
  }

 private:
  std::string_view take_until(std::size_t end) {
    const std::string_view taken = rest_.substr(0, end);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string take_cell() {
    // People type a space after the separator.
    const std::size_t start = rest_.find_first_not_of(' ');
    if (start == std::string_view::npos || rest_[start] != '"') {
      take_until(skips_spaces_ ? start : 0);
      return std::string(take_until(rest_.find_first_of(stops_)));
    }
    rest_.remove_prefix(start);
    std::string cell;
    for (bool is_first = true; rest_.starts_with('"'); is_first = false) {
      const std::size_t end = rest_.find('"', 1);
      if (end == std::string_view::npos) {
        fail("{}:{}: a cell opens with a quote that is never closed", name_, line_);
      }
      cell += take_until(end + 1).substr(is_first ? 1 : 0, is_first ? end - 1 : end);
    }
    line_ += std::ranges::count(cell, '\n');
    if (!trim(take_until(rest_.find_first_of(stops_))).empty()) {
      fail(
          "{}:{}: text follows the closing quote of a cell. A quote within a cell is written twice",
          name_, line_);
    }
    return cell;
  }

  std::string_view rest_;
  std::string stops_;
  const std::string& name_;
  bool skips_spaces_;
  std::size_t line_ = 1;
};

}  // namespace

std::vector<CsvRow> parse_csv(std::string_view text, char separator, const std::string& name,
                              bool skips_spaces) {
  return CsvParser(text, separator, name, skips_spaces).parse();
}

std::string csv_row(std::span<const std::string> cells) {
  std::string row;
  for (const std::string& cell : cells) {
    row += &cell == cells.data() ? "" : ",";
    if (cell.find_first_of("\",;\t\r\n") == std::string::npos && trim(cell) == cell) {
      row += cell;
      continue;
    }
    row += '"';
    for (const char c : cell) {
      row.append(c == '"' ? 2 : 1, c);
    }
    row += '"';
  }
  return row + "\r\n";
}

std::string guard_cell(const std::string& text) { return needs_guard(text) ? '\'' + text : text; }

std::string unguard_cell(const std::string& cell) {
  return cell.starts_with('\'') && needs_guard(cell) ? cell.substr(1) : cell;
}

}  // namespace windlass::formats
