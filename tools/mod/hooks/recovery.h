#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "formats/datawin/editing.h"

namespace windlass::tools {

// Finds the hooks that an earlier `patch` built into a game, by the names of their scripts.

/// "before", "after" or "wrap" for a hook's script or function, and else "".
std::string_view hook_role(std::string_view function);

/// A stub's name is as long as `original`, which it replaces in the hook's text. So the columns in
/// errors stay right.
std::string stub_name(int number);
bool is_stub_name(std::string_view function);

/// The hooks that an entry calls, without "gml_Script_". Wrapping ones come outermost first.
std::vector<std::string> installed_hooks(formats::GameEditor& editor, CodeId entry);

/// Takes the gate off a function of a modern game. Gives the FUNC name of the hook that it led to,
/// or "" if there was none.
std::string remove_gate(formats::GameData& game, CodeId entry);

struct RecoveredHook {
  /// The entry that it was on.
  std::string entry;
  std::string role;
  CodeId script;
};

struct RecoveredHooks {
  /// Those of one entry and role are in the order of their mods.
  std::vector<RecoveredHook> hooks;
  /// The scripts that held them, and their stubs.
  std::set<std::string> entries;
};

/// Takes the hooks that `base` lacks out of the entries of `game`. Hooks as files merge with any
/// mod, which the entries that call them would not.
RecoveredHooks recover_hooks(formats::GameData& game, const formats::GameData& base);

/// Turns the decompiled text of a recovered hook's script into that of its file.
std::string hook_file_text(const std::string& decompiled, const formats::Version& version);

}  // namespace windlass::tools
