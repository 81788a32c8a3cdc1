// The tree of states follows the tree of tracks, which scripts and mods may change at any time.
#include <algorithm>
#include <iterator>
#include <utility>

#include "engine/sequences/evaluation.h"
#include "engine/sequences/outputs.h"
#include "vm/core/errors.h"

namespace windlass::engine {
namespace {

class StateFitter {
 public:
  explicit StateFitter(Sequences& sequences) : sequences_(sequences) {}

  void fit_tracks(TrackState& parent, const std::vector<formats::Track>& tracks, int depth) {
    std::vector<TrackState> old = std::exchange(parent.children, {});
    append_tracks(parent, old, tracks, depth);
    retire(old);
  }

  /// Releasing runs scripts, so it waits until the tree is whole.
  TrackState retired;

 private:
  void retire(std::vector<TrackState>& states) {
    retired.children.insert(retired.children.end(), std::make_move_iterator(states.begin()),
                            std::make_move_iterator(states.end()));
  }

  TrackState& append(TrackState& parent, std::vector<TrackState>& old, formats::TrackType type,
                     std::size_t index, int depth) {
    constexpr int deepest = 128, most_states = 100000;
    if (depth > deepest || ++states_ > most_states) {
      vm::raise("a sequence holds itself, or has too many tracks");
    }
    const auto number = static_cast<std::int32_t>(index);
    const auto found = std::ranges::find_if(
        old, [&](const TrackState& each) { return each.type == type && each.track == number; });
    return parent.children.emplace_back(found != old.end()
                                            ? std::exchange(*found, {.track = -1})
                                            : TrackState{.type = type, .track = number});
  }

  void append_tracks(TrackState& parent, std::vector<TrackState>& old,
                     const std::vector<formats::Track>& tracks, int depth) {
    using formats::TrackType;
    for (std::size_t i = tracks.size(); i-- > 0;) {
      const formats::Track& track = tracks[i];
      const bool is_parameter =
          (track.type >= TrackType::Real && track.type <= TrackType::String) ||
          track.type == TrackType::AudioEffect;
      if (!is_parameter && std::ranges::count(track.modifiers, formats::Track::disabled) == 0) {
        fit_track(append(parent, old, track.type, i, depth), track, depth + 1);
      }
    }
  }

  void fit_track(TrackState& state, const formats::Track& track, int depth) {
    state.visible = std::ranges::count(track.modifiers, formats::Track::invisible) == 0;
    if (track.type == formats::TrackType::Instance) {
      fit_actors(state, track);
    }
    std::vector<TrackState> old = std::exchange(state.children, {});
    for (std::size_t i = 0;
         track.type == formats::TrackType::Sequence && i < track.keyframes.size(); ++i) {
      TrackState& nested = append(state, old, formats::TrackType::Empty, i, depth);
      const auto sequence =
          sequences_.library.find(SequenceId(asset_of(track, static_cast<int>(i)))).sequence;
      fit_tracks(nested, sequence ? sequence->tracks : no_tracks_, depth + 1);
    }
    append_tracks(state, old, track.tracks, depth);
    retire(old);
  }

  void fit_actors(TrackState& state, const formats::Track& track) {
    state.actors.resize(std::max(state.actors.size(), track.keyframes.size()));
    for (std::size_t i = 0; i < state.actors.size(); ++i) {
      const ObjectId object(asset_of(track, static_cast<int>(i)));
      if (state.actors[i].object != object) {
        retired.actors.push_back(std::exchange(state.actors[i], {object}));
      }
    }
  }

  Sequences& sequences_;
  int states_ = 0;
  const std::vector<formats::Track> no_tracks_;
};

}  // namespace

const formats::Track* track_of(const TrackState& state, const std::vector<formats::Track>& tracks) {
  const auto index = static_cast<std::size_t>(state.track);
  return index < tracks.size() && tracks[index].type == state.type ? &tracks[index] : nullptr;
}

std::int32_t asset_of(const formats::Track& track, int keyframe) {
  const auto index = static_cast<std::size_t>(keyframe);
  return index < track.keyframes.size() && !track.keyframes[index].channels.empty()
             ? track.keyframes[index].channels[0].asset
             : -1;
}

void fit_states(Sequences& sequences, TrackState& root, const formats::Sequence& sequence) {
  StateFitter fitter(sequences);
  fitter.fit_tracks(root, sequence.tracks, 0);
  release_outputs(sequences, fitter.retired);
}

}  // namespace windlass::engine
