#pragma once

#include <compare>
#include <cstdint>

namespace windlass::formats {

/// A release of GameMaker, such as 1.0.0.1772, 2.3.2 or 2022.9.
struct Release {
  std::uint32_t major = 1;
  std::uint32_t minor = 0;
  std::uint32_t patch = 0;
  std::uint32_t build = 0;

  auto operator<=>(const Release&) const = default;
};

struct Version {
  int bytecode = 16;
  /// The oldest release that writes this file's layout. Studio 2 calls itself 2.0.0.0 in every
  /// file, so this is detected from structure.
  Release release;

  bool at_least(std::uint32_t major, std::uint32_t minor = 0, std::uint32_t patch = 0,
                std::uint32_t build = 0) const {
    return release >= Release{major, minor, patch, build};
  }
  bool is_studio2() const { return at_least(2); }
  /// Whether GML has functions, structs and nested arrays.
  bool is_modern_gml() const { return at_least(2, 3); }
};

}  // namespace windlass::formats
