#pragma once

#include <string>

namespace windlass::vm {

class Host;

/// For a fault at which the official runner raises an error, but after which a game can sensibly
/// go on. Inside a `try` it raises the error, as the script may rely on that. Anywhere else, where
/// the runner would end the game, it warns once and returns.
void raise_if_caught(Host& host, const std::string& message);

}  // namespace windlass::vm
