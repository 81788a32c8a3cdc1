#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "formats/datawin/version.h"

namespace windlass::tools {

/// One of GML's named numbers.
struct GmlConstant {
  std::string_view name;
  double value = 0;
  /// The names that can stand in the same place. It is their common prefix with no last underscore
  /// ("vk", "c", "mb", "gp", "bm", "pr", "pt_shape", "path_action", "ds_type", "buffer_seek"),
  /// but for "halign", "valign", "bm_factor", "buffer_kind", "buffer_type", "ev_type", and
  /// "ev_step", "ev_mouse", "ev_other", "ev_draw" and "ev_gesture" for the numbers of events.
  std::string_view family;
  /// The releases in which the name has this value: `since <= release < until`.
  formats::Release since{0};
  formats::Release until{UINT32_MAX};
};

/// Of every release. Within a family the usual name for a value comes first.
std::span<const GmlConstant> gml_constants();

/// The value that the compiler gives a name in a game of this version.
std::optional<double> constant_value(std::string_view name, const formats::Version& version);

/// A name of the family that compiles to `value` in a game of this version, or "".
std::string_view constant_name(std::string_view family, double value,
                               const formats::Version& version);

}  // namespace windlass::tools
