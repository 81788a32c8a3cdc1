#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/base/blob.h"

namespace windlass::vm {

class Host;

/// What `Archive::version` gives when saving.
inline constexpr std::uint32_t state_format_version = 2;

/// All that `host.transfer` lists. Variables and functions go by name, so the state can be loaded
/// into a game that a mod has changed. Calls under way are not part of it.
std::vector<std::uint8_t> save_state(Host& host);

/// Throws an Error that begins with `name` if the state is damaged or does not fit the game. Damage
/// is found before anything changes; a misfit may leave the host half loaded, so keep a state to go
/// back to.
void load_state(Host& host, Bytes state, const std::string& name);

}  // namespace windlass::vm
