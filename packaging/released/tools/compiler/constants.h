#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "formats/catalogue/catalogue.h"

namespace windlass::tools {

using formats::constant_value;

struct GmlConstant {
  std::string_view name;
  double value = 0;
  std::string_view family;
  formats::Release since{0};
  formats::Release until{UINT32_MAX};
};

// The families "surface" and "asset" are the catalogue's "surface_format" and "asset_type".
inline std::span<const GmlConstant> gml_constants() {
  static const std::vector<GmlConstant> constants = [] {
    std::vector<GmlConstant> all;
    for (const formats::OfficialConstant& row : formats::official_constants()) {
      const std::string_view family = row.family == "surface_format" ? "surface"
                                      : row.family == "asset_type"   ? "asset"
                                                                     : row.family;
      all.push_back({row.name, row.value, family, row.releases.since, row.releases.until});
    }
    return all;
  }();
  return constants;
}

// An object, so that argument-dependent lookup does not find the catalogue's function beside it.
inline constexpr auto constant_name =
    +[](std::string_view family, double value, const formats::Version& version) {
      return formats::constant_name(family == "surface" ? "surface_format"
                                    : family == "asset" ? "asset_type"
                                                        : family,
                                    value, version);
    };

}  // namespace windlass::tools
