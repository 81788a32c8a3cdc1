#include <algorithm>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/catalogue/catalogue.h"

namespace windlass::tools::compiler {

using formats::VariableTraits;

inline const std::vector<std::string>& official_functions() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> all;
    for (const formats::OfficialFunction& function : formats::official_functions()) {
      if (!function.name.starts_with("@@")) {
        all.emplace_back(function.name);
      }
    }
    return all;
  }();
  return names;
}

inline void for_each_official_variable(
    const formats::Version& version,
    const std::function<void(std::string, VariableTraits)>& visit) {
  for (const formats::OfficialVariable& variable : formats::official_variables()) {
    if (variable.releases.contains(version)) {
      visit(std::string(variable.name), variable.traits);
    }
  }
}

/// Visits the words of a list that spaces separate. A word that ends in ':' is not visited, but put
/// in front of those that follow it.
inline void for_each_listed_name(std::string_view list,
                                 const std::function<void(std::string)>& visit) {
  std::string prefix;
  for (std::size_t start = 0; start < list.size();) {
    const std::size_t end = std::min(list.find_first_of(" \n", start), list.size());
    const std::string_view word = list.substr(start, end - start);
    if (word.ends_with(':')) {
      prefix = word.substr(0, word.size() - 1);
    } else if (!word.empty()) {
      visit(prefix + std::string(word));
    }
    start = end + 1;
  }
}

}  // namespace windlass::tools::compiler
