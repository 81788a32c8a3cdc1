#pragma once

#include "engine/sequences/sequences.h"

// What a sequence makes and moves outside itself: instances, sounds and particle systems.
namespace windlass::engine {

struct OutputContext {
  Sequences& sequences;
  const SequencePlayer& player;
  const Element& element;
  /// What has changed of the element, and so of all that is in it.
  ParameterSet moved;
  bool time_passes = false;
};

/// Gives each keyframe of an instance track its instance, if it has none yet. It runs their events.
void cast_actors(Sequences& sequences, SequencePlayer& player);
/// The instances are no longer `in_sequence`.
void dismiss_actors(Sequences& sequences, TrackState& root);
void stop_sounds(Game& game, TrackState& root);
/// Ends all three kinds, and runs the events of the instances.
void release_outputs(Sequences& sequences, TrackState& root);

// `matrix` leads from the track into the room. None of these runs a script.
void drive_actors(const OutputContext& context, TrackState& state, const Matrix& matrix);
void drive_sound(const OutputContext& context, TrackState& state, const formats::Track& track,
                 const formats::Sequence& sequence, const HeadMove& move, int earlier_keyframe,
                 const Matrix& matrix);
void drive_particles(const OutputContext& context, TrackState& state, int earlier_keyframe,
                     bool wrapped);

/// A track's colour under its element's: the blend, and the alpha.
std::pair<std::uint32_t, float> tint_of(const TrackValues& values, const Element& element);

}  // namespace windlass::engine
