#pragma once

#include <span>
#include <string>
#include <string_view>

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

/// Makes an entry that has no parent return what a script returns.
void forward_entry(formats::GameEditor& editor, CodeId entry, const HookCall& target);

// A wrapping hook takes an entry's place, and calls a stub of its own to run what was there.
//
// Before 2.3 the stub simply gets the entry's code. From 2.3 a function cannot move, since its
// statics and the structs that it constructs belong to it. So it gets a gate: a prologue that hands
// over to the hook unless a global flag is set. The stub sets the flag and calls the function
// again.

/// Gives `stub` the code of `entry`, and leaves that to be replaced.
void move_code(formats::GameEditor& editor, CodeId entry, CodeId stub);

/// The global variable that opens the gate of an entry.
std::string gate_flag(std::string_view entry_name);
void install_gate(formats::GameEditor& editor, CodeId entry, const HookCall& wrapper);

/// Makes a stub of a modern game return what `target` returns.
void fill_stub(formats::GameEditor& editor, CodeId stub, const HookCall& target);
/// Makes it open the gate of `entry` and run that. Returns false if `entry` is neither a function
/// nor an event, and so cannot be called.
bool fill_stub_to_reenter(formats::GameEditor& editor, CodeId stub, CodeId entry, int arguments);

/// Within `root`, turns each call of `function` that has no arguments into one of `target`, with
/// the arguments of the caller.
void pass_arguments_on(formats::GameEditor& editor, CodeId root, std::string_view function,
                       const HookCall& target);

}  // namespace windlass::tools
