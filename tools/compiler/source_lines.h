#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tools/compiler/codegen/emitter.h"
#include "tools/compiler/compiler.h"

namespace windlass::tools::compiler {

/// Turns positions in a text, which must outlive it, into lines and columns.
class SourceLines {
 public:
  explicit SourceLines(std::string_view text);

  std::uint32_t line_of(Position position) const;
  Diagnostic describe(const Fault& fault, std::string file) const;
  std::vector<LineMark> line_table(std::span<const Unit::Mark> marks) const;

 private:
  std::string_view text_;
  std::vector<Position> starts_;
};

}  // namespace windlass::tools::compiler
