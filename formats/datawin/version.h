#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace windlass::formats {

/// A release of GameMaker, such as 1.0.0.1772, 2.3.2 or 2022.9.
struct Release {
  std::uint32_t major = 1;
  std::uint32_t minor = 0;
  std::uint32_t patch = 0;
  std::uint32_t build = 0;

  auto operator<=>(const Release&) const = default;
};

/// "2023.8", "2.3.2" or "1.0.0.1772".
std::string to_string(const Release& release);
std::optional<Release> parse_release(std::string_view text);

struct Version {
  int bytecode = 16;
  /// The oldest release that writes this file's layout. Studio 2 calls itself 2.0.0.0 in every
  /// file, so this is detected from structure.
  Release release;
  /// Of the long-term line, which took up later layouts but not those of 2023.1 and 2023.2.
  bool long_term = false;

  bool at_least(std::uint32_t major, std::uint32_t minor = 0, std::uint32_t patch = 0,
                std::uint32_t build = 0) const {
    return release >= Release{major, minor, patch, build};
  }
  bool mainline_at_least(std::uint32_t major, std::uint32_t minor) const {
    return !long_term && at_least(major, minor);
  }
  /// The release whose language and rules the game has. The long-term line of 2022 kept those of
  /// the release that it branched from, whichever layout it writes.
  Release rules() const { return long_term ? Release{2022, 9} : release; }
  bool is_studio2() const { return at_least(2); }
  /// Whether GML has functions, structs and nested arrays.
  bool is_modern_gml() const { return at_least(2, 3); }
};

/// The version of the files that a release writes, from its name as people write it: "1.4",
/// "2.2.5", "2.3.7", "2024.13", or "2022.0" for the long-term line. Nothing if there is no such
/// release.
std::optional<Version> parse_target(std::string_view text);
/// The name that `parse_target` takes.
std::string target_name(const Version& version);

}  // namespace windlass::formats
