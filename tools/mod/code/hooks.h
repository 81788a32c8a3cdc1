#pragma once

#include <span>
#include <string>

#include "formats/datawin/editing.h"

namespace windlass::tools {

/// A script that a hook was compiled to.
struct HookCall {
  /// Its name in FUNC.
  std::string function;
  /// How many of the hooked script's arguments it is given at most.
  int arguments = 0;
};

inline constexpr int max_hook_arguments = 16;

/// How many arguments the code of an entry can read.
int arguments_read_by(const formats::GameData& game, CodeId entry);

/// Makes an entry call scripts at its start and on each way out. The entry may be a nested
/// function.
void install_hooks(formats::GameEditor& editor, CodeId entry, std::span<const HookCall> before,
                   std::span<const HookCall> after);

/// Makes an entry return what a script returns.
void forward_entry(formats::GameEditor& editor, CodeId entry, const HookCall& target);

}  // namespace windlass::tools
