#pragma once

#include <string>
#include <string_view>
#include <vector>

// The two ways in which runners have read a file for `load_csv`. Both skip empty lines, take any
// line ends, and agree with RFC 4180 on a sound file whose cells have no line ends.
namespace windlass::engine {

/// Rows of cells.
using CsvTable = std::vector<std::vector<std::string>>;

/// A quote anywhere starts or ends a quoted run, in which two quotes stand for one.
CsvTable split_csv(std::string_view text);

/// The older way. A line end always ends the row, only a cell that starts with a quote can hold a
/// comma, and of the other quotes in a line every second one is kept.
CsvTable split_csv_by_lines(std::string_view text);

}  // namespace windlass::engine
