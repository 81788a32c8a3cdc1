#include "tools/decompiler/write/decompiled_entry.h"

#include <algorithm>
#include <iterator>

namespace windlass::tools {

std::string_view role_name(Mention::Role role) {
  switch (role) {
    case Mention::Role::Call: return "call";
    case Mention::Role::Read: return "read";
    case Mention::Role::Write: return "write";
    case Mention::Role::Define: return "define";
    case Mention::Role::Asset: return "asset";
    case Mention::Role::String: return "string";
  }
  return "";
}

std::uint32_t DecompiledEntry::line_at(std::uint32_t offset) const {
  const auto after = std::partition_point(
      lines.begin(), lines.end(), [offset](LineMark mark) { return mark.offset <= offset; });
  if (after == lines.begin()) {
    return lines.empty() ? 0 : after->line;
  }
  return std::prev(after)->line;
}

std::optional<std::uint32_t> DecompiledEntry::offset_of_line(std::uint32_t line) const {
  const LineMark* best = nullptr;
  for (const LineMark& mark : lines) {
    if (mark.line >= line && (best == nullptr || mark.line < best->line)) {
      best = &mark;
    }
  }
  return best != nullptr ? std::optional(best->offset) : std::nullopt;
}

}  // namespace windlass::tools
