#pragma once

#include <map>

#include "engine/layers/element.h"
#include "engine/sequences/track_state.h"

namespace windlass::engine {

/// One playing of a sequence, which GameMaker calls a sequence instance. Its place, colour and
/// layer are those of its element.
struct SequencePlayer {
  void set_direction(double heading) {
    if (heading > 0 || heading < 0) {
      direction = heading > 0 ? 1 : -1;
    }
  }
  bool is_running() const { return !paused && !finished && !gone; }

  void transfer(auto& archive) {
    archive(element, room, sequence, head, direction, speed_scale, volume, paused, finished, gone,
            has_played, has_jumped, pose.x, pose.y, pose.scale_x, pose.scale_y, pose.angle,
            overrides, record, root);
  }

  ElementId element;
  RoomId room;
  SequenceId sequence;
  float head = 0, direction = 1, speed_scale = 1, volume = 1;
  bool paused = false, finished = false;
  /// It has been destroyed, perhaps by a script that it is still running.
  bool gone = false;
  bool has_played = false;
  /// A script has moved the head since the tracks were evaluated.
  bool has_jumped = false;
  /// The pose of the element at that time.
  Pose pose;
  /// By object: the object or the instance that is to play its part.
  std::map<ObjectId, std::int32_t> overrides;
  /// Its struct, once a script has needed it.
  vm::Value record;
  TrackState root;
  /// The library's count of edits when `root` was last fitted to the sequence.
  std::uint64_t fitted_to = 0;
};

}  // namespace windlass::engine
