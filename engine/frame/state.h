#pragma once

namespace windlass::vm {
class BuiltinTable;
}

namespace windlass::engine {

/// Lists every part of a game's state that the engine adds to that of the script library.
void declare_game_state(vm::BuiltinTable& table);

}  // namespace windlass::engine
