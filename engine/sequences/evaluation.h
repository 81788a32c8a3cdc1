#pragma once

#include "engine/sequences/sequences.h"

namespace windlass::engine {

/// Brings a player's tracks to the end of a move, and with them its instances, sounds and
/// particles. `time_passes` is false when only a script has moved something.
void evaluate_player(Sequences& sequences, SequencePlayer& player, const HeadMove& move,
                     bool time_passes);

/// Which of position, rotation and scale an element no longer has as in `pose`.
ParameterSet changed_parameters(const Pose& pose, const Element& element);
/// From a sequence's terms into the room's.
Matrix element_matrix(const Element& element, const formats::Sequence& sequence);

/// The track that a state stands for, or null if that has since been taken out.
const formats::Track* track_of(const TrackState& state, const std::vector<formats::Track>& tracks);
/// The asset of a keyframe, or -1.
std::int32_t asset_of(const formats::Track& track, int keyframe);

/// Gives `root` a state for each enabled track, and keeps those that it has.
void fit_states(Sequences& sequences, TrackState& root, const formats::Sequence& sequence);

}  // namespace windlass::engine
