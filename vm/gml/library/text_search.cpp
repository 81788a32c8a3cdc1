#include "vm/gml/library/text_search.h"

#include <algorithm>

namespace windlass::vm {

TextSearch::TextSearch(std::string_view part) : part_(part) {
  constexpr std::size_t longest_plain = 32;
  if (part.size() <= longest_plain) {
    return;
  }
  borders_.resize(part.size());
  std::uint32_t length = 0;
  for (std::size_t at = 1; at < part.size(); ++at) {
    while (length > 0 && part[at] != part[length]) {
      length = borders_[length - 1];
    }
    length += part[at] == part[length] ? 1 : 0;
    borders_[at] = length;
  }
}

template <typename Visit>
void TextSearch::scan(std::string_view text, std::size_t from, Visit visit) const {
  if (borders_.empty()) {
    while ((from = text.find(part_, from)) != std::string_view::npos && visit(from)) {
      ++from;
    }
    return;
  }
  std::size_t length = 0;
  for (std::size_t at = from; at < text.size(); ++at) {
    while (length == part_.size() || (length > 0 && text[at] != part_[length])) {
      length = borders_[length - 1];
    }
    length += text[at] == part_[length] ? 1 : 0;
    if (length == part_.size() && !visit(at + 1 - length)) {
      return;
    }
  }
}

std::size_t TextSearch::first(std::string_view text, std::size_t from) const {
  std::size_t found = std::string_view::npos;
  scan(text, from, [&](std::size_t at) {
    found = at;
    return false;
  });
  return found;
}

std::size_t TextSearch::last(std::string_view text, std::size_t from) const {
  if (borders_.empty()) {
    return text.rfind(part_, from);
  }
  std::size_t found = std::string_view::npos;
  scan(text, 0, [&](std::size_t at) {
    found = at <= from ? at : found;
    return at < from;
  });
  return found;
}

std::size_t TextSearch::count(std::string_view text) const {
  std::size_t matches = 0;
  scan(text, 0, [&](std::size_t /*at*/) { return ++matches > 0; });
  return matches;
}

}  // namespace windlass::vm
