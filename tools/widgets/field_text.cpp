#include "tools/widgets/field_text.h"

#include <algorithm>
#include <vector>

#include "formats/base/text.h"

namespace windlass::tools {
namespace {

constexpr char32_t first_private_use = 0xE000, last_private_use = 0xF8FF;

/// What each private-use character stands for. All fields share it, for copying and pasting.
std::vector<std::string>& stand_ins() {
  static std::vector<std::string> originals;
  return originals;
}

/// Copies a text character by character. `replace` may append something else, and says if it did.
template <typename Replace>
std::string replace_characters(std::string_view text, Replace replace) {
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    const std::string_view rest = text;
    const char32_t code = take_code_point(text);
    const std::string_view bytes = rest.substr(0, rest.size() - text.size());
    if (code < first_private_use || !replace(code, bytes, result)) {
      result += bytes;
    }
  }
  return result;
}

}  // namespace

std::string to_field_text(std::string_view text) {
  return replace_characters(text, [](char32_t code, std::string_view bytes, std::string& result) {
    // The text's own private-use characters need stand-ins too, to be told from ours.
    if (code > last_private_use && code < 0xFFFD) {
      return false;
    }
    std::vector<std::string>& originals = stand_ins();
    const std::size_t index = std::ranges::find(originals, bytes) - originals.begin();
    if (index > last_private_use - first_private_use) {
      return false;
    }
    if (index == originals.size()) {
      originals.emplace_back(bytes);
    }
    append_utf8(result, first_private_use + static_cast<char32_t>(index));
    return true;
  });
}

std::string from_field_text(std::string_view text) {
  return replace_characters(text, [](char32_t code, std::string_view, std::string& result) {
    const bool is_stand_in = code - first_private_use < stand_ins().size();
    if (is_stand_in) {
      result += stand_ins()[code - first_private_use];
    }
    return is_stand_in;
  });
}

}  // namespace windlass::tools
