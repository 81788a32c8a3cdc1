#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/datawin/version.h"

// GameMaker's built-in names, whether or not Windlass implements them: a patched game may be meant
// for the official runner.
namespace windlass::tools::compiler {

/// Of any release, sorted.
const std::vector<std::string>& official_functions();

struct VariableTraits {
  /// One for the whole game, not one for each instance.
  bool is_global = false;
  /// With no index it means its first element.
  bool is_array = false;
  bool is_read_only = false;
};

void for_each_official_variable(const formats::Version& version,
                                const std::function<void(std::string, VariableTraits)>& visit);

/// Visits the words of a list that spaces separate. A word that ends in ':' is not visited, but put
/// in front of those that follow it.
void for_each_listed_name(std::string_view list, const std::function<void(std::string)>& visit);

}  // namespace windlass::tools::compiler
