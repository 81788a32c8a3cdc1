#include "formats/datawin/version.h"

#include <fmt/core.h>

#include <algorithm>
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

std::optional<Version> parse_target(std::string_view text) {
  const std::optional<Release> release = parse_release(text);
  if (!release) {
    return std::nullopt;
  }
  if (release->major == 1) {
    // Studio 1.4.1772 calls itself 1.0.0.1772 in its files.
    const std::uint32_t build = std::max(release->patch, release->build);
    const bool is_known = (release->minor == 4 && build == 0) || build >= 1749;
    return is_known ? std::optional(Version{16, {1, 0, 0, build == 0 ? 1772 : build}})
                    : std::nullopt;
  }
  if (release->major == 2 && release->minor <= 3) {
    Version version{*release >= Release{2, 2, 1} ? 17 : 16, *release};
    if (version.release == Release{2, 2, 2}) {
      version.release.build = 302;
    }
    return version;
  }
  if (release->major == 2022 && release->minor == 0) {
    // The long-term line changed its layout once, in its update 3.
    const bool is_early = release->patch == 1 || release->patch == 2;
    return is_early ? Version{17, {2022, 9}} : Version{17, {2023, 6}, true};
  }
  const bool is_dated = release->major >= 2022 && release->major < 2100 && release->minor < 100;
  return is_dated ? std::optional(Version{17, *release}) : std::nullopt;
}

std::string target_name(const Version& version) {
  return version.long_term ? "2022.0" : to_string(version.release);
}

}  // namespace windlass::formats
