#pragma once

#include <string>
#include <vector>

#include "tools/mod/code/entry_text.h"

namespace windlass::tools {

struct NamedFunction {
  CodeId entry;
  /// As the decompiled text has them.
  std::vector<std::string> parameters;
  /// The full name, such as "gml_GlobalScript_enemies.Bat.hurt".
  std::string label;
};

/// What a name in `code/` can mean: an entry, a script without its prefix, or a path of names from
/// the decompiled text such as `Bat.hurt` or `obj_player.jump`. A path may leave out steps.
std::vector<NamedFunction> find_functions(OriginalCode& code, const std::string& name);

/// A name by which `find_functions` finds an entry. That of a method is its path, since the name of
/// its entry changes when its script is compiled again.
std::string lasting_name(OriginalCode& code, CodeId entry);

}  // namespace windlass::tools
