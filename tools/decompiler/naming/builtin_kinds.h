#pragma once

#include <string_view>

#include "formats/catalogue/catalogue.h"

// What the catalogue's kinds tell the decompiler about a number. It works with the kinds of assets
// ("sprite"), the families of constants ("halign"), "bool", "colour", "key" and "instance"; ""
// tells nothing.
namespace windlass::tools::decompiler {

/// For a parameter or a result.
std::string_view nameable_kind(formats::ValueKinds kinds);

/// Also gives "number", for a variable whose values never have names.
std::string_view kind_of_builtin_variable(std::string_view variable);

}  // namespace windlass::tools::decompiler
