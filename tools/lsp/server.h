#pragma once

#include <iosfwd>
#include <string>

namespace windlass::tools::lsp {

/// Speaks the Language Server Protocol until it is told to exit or the input ends. `game` is the
/// game of any mod folder, and may be empty. Says whether the client had asked to shut down.
bool serve(std::istream& input, std::ostream& output, std::string game);

}  // namespace windlass::tools::lsp
