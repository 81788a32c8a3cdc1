#include "tools/compiler/source_lines.h"

#include <algorithm>

#include "formats/base/text.h"

namespace windlass::tools::compiler {

SourceLines::SourceLines(std::string_view text) : text_(text), starts_{0} {
  for (std::size_t at = 0; (at = text.find('\n', at)) != std::string_view::npos;) {
    starts_.push_back(static_cast<Position>(++at));
  }
}

std::uint32_t SourceLines::line_of(Position position) const {
  return static_cast<std::uint32_t>(std::ranges::upper_bound(starts_, position) - starts_.begin());
}

Diagnostic SourceLines::describe(const Fault& fault, std::string file) const {
  const std::uint32_t line = line_of(fault.position);
  const std::string_view rest = text_.substr(starts_[line - 1]);
  std::uint32_t column = 1;
  for (std::string_view before = rest.substr(0, fault.position - starts_[line - 1]);
       !before.empty(); take_code_point(before)) {
    ++column;
  }
  return {.file = std::move(file),
          .line = line,
          .column = column,
          .message = fault.message,
          .source_line = std::string(rest.substr(0, rest.find_first_of("\r\n"))),
          .suggestion = fault.suggestion};
}

std::vector<LineMark> SourceLines::line_table(std::span<const Unit::Mark> marks) const {
  std::vector<LineMark> table;
  for (const Unit::Mark& mark : marks) {
    const std::uint32_t line = line_of(mark.position);
    if (table.empty() || table.back().line != line) {
      table.push_back({mark.offset, line});
    }
  }
  return table;
}

}  // namespace windlass::tools::compiler
