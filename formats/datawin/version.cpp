#include "formats/datawin/version.h"

#include <fmt/core.h>

#include <charconv>

namespace windlass::formats {

std::string to_string(const Release& release) {
  std::string text = fmt::format("{}.{}", release.major, release.minor);
  if (release.patch != 0 || release.build != 0) {
    text += fmt::format(".{}", release.patch);
  }
  return release.build != 0 ? fmt::format("{}.{}", text, release.build) : text;
}

std::optional<Release> parse_release(std::string_view text) {
  Release release;
  const char* at = text.data();
  const char* const end = at + text.size();
  for (std::uint32_t* part : {&release.major, &release.minor, &release.patch, &release.build}) {
    const auto [next, error] = std::from_chars(at, end, *part);
    if (error != std::errc() || (next != end && *next != '.')) {
      break;
    }
    if (next == end) {
      return release;
    }
    at = next + 1;
  }
  return std::nullopt;
}

}  // namespace windlass::formats
