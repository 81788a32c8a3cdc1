#include <string_view>
#include <unordered_map>
#include <vector>

#include "tools/decompiler/naming/builtin_kinds.h"

namespace windlass::tools::decompiler {

struct Signature {
  std::vector<std::string_view> arguments;
  std::string_view result;
};

/// Null for a function that takes and gives nothing that has a name.
inline const Signature* signature_of(std::string_view function) {
  static const auto table = [] {
    std::unordered_map<std::string_view, Signature> rows;
    for (const formats::OfficialFunction& official : formats::official_functions()) {
      Signature signature{{}, nameable_kind(official.result)};
      for (const formats::OfficialParameter& parameter : official.parameters) {
        signature.arguments.push_back(nameable_kind(parameter.kinds));
      }
      while (!signature.arguments.empty() && signature.arguments.back().empty()) {
        signature.arguments.pop_back();
      }
      if (!signature.arguments.empty() || !signature.result.empty()) {
        rows.emplace(official.name, signature);
      }
    }
    return rows;
  }();
  const auto found = table.find(function);
  return found == table.end() ? nullptr : &found->second;
}

}  // namespace windlass::tools::decompiler
