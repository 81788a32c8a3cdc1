#pragma once

#include <functional>
#include <string_view>

#include "formats/datawin/editing.h"

namespace windlass::tools {

/// Whether the runner itself provides the variable of this name.
using IsBuiltinVariable = std::function<bool(std::string_view)>;

/// Replaces an entry's code. An Error gives `file`, the line and the cause, and leaves the entry as
/// it was.
void assemble(formats::GameEditor& editor, CodeId entry, std::string_view text,
              std::string_view file, const IsBuiltinVariable& is_builtin);

}  // namespace windlass::tools
