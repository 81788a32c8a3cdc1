#pragma once

#include "engine/sequences/sequences.h"

// The structs of `activeTracks`, which scripts read and may change before a sequence is drawn.
namespace windlass::engine {

/// Writes the states into their structs. It does nothing for a player that no script has seen.
void publish_tracks(Sequences& sequences, SequencePlayer& player);
/// Takes over what a script has changed in a state's struct.
void adopt_changes(vm::Host& host, TrackState& state);

}  // namespace windlass::engine
