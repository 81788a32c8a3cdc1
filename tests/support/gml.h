#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/compiler/standalone.h"

namespace windlass::testing {

using tools::GmlFlavour;
using Lines = std::vector<std::string>;

struct GmlOutcome {
  /// What `show_debug_message` wrote, line by line.
  Lines printed;
  Lines warnings;
  /// The text of the compile error or run-time error that ended the script, if one did.
  std::string error;
};

/// Runs a script as `windlass exec --strict` does, with a save folder of its own, a virtual clock
/// and the seed 0. With no flavour it takes the oldest that fits.
GmlOutcome try_gml(std::string_view source, std::optional<GmlFlavour> flavour = {});

/// The printed lines. An error fails the test.
Lines run_gml(std::string_view source, std::optional<GmlFlavour> flavour = {});

/// What `string(expression)` gives.
std::string evaluate_gml(std::string_view expression, std::optional<GmlFlavour> flavour = {});

}  // namespace windlass::testing
