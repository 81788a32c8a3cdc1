#include "tools/decompiler/naming/builtin_kinds.h"

#include <algorithm>
#include <array>

namespace windlass::tools::decompiler {

std::string_view nameable_kind(formats::ValueKinds kinds) {
  constexpr std::array<std::string_view, 16> named = {
      "object", "sprite", "sound",       "room",     "background", "path", "font",   "timeline",
      "shader", "script", "audio_group", "sequence", "curve",      "bool", "colour", "key"};
  const std::string_view kind = kinds.first();
  if (kind == "tileset") {
    return "background";
  }
  return std::ranges::find(named, kind) != named.end() || formats::is_constant_family(kind) ? kind
                                                                                            : "";
}

std::string_view kind_of_builtin_variable(std::string_view variable) {
  const formats::OfficialVariable* official = formats::find_official_variable(variable);
  if (official == nullptr) {
    return "";
  }
  return official->kinds.text == "number" ? "number" : nameable_kind(official->kinds);
}

}  // namespace windlass::tools::decompiler
