#pragma once

#include <string_view>
#include <vector>

// What kind of number the built-ins take and give. A kind is that of an asset ("sprite"), a family
// of constants ("halign"), "bool", "colour", "key" or "instance"; "" is any number.
namespace windlass::tools::decompiler {

struct Signature {
  std::vector<std::string_view> arguments;
  std::string_view result;
};

/// Null for a function that takes and gives nothing that has a name.
const Signature* signature_of(std::string_view function);

std::string_view kind_of_builtin_variable(std::string_view variable);

}  // namespace windlass::tools::decompiler
