#pragma once

#include <string>

#include "engine/gpu/pipeline.h"
#include "engine/video/decoder.h"
#include "vm/core/context.h"

namespace windlass::engine {

class Game;

/// The one video that a game can have open. It moves with the game's frames, like its sound.
class Video : public vm::Topic {
 public:
  /// Numbered as `video_status_*`.
  enum class Status : std::int32_t { Closed, Preparing, Playing, Paused };

  explicit Video(vm::Host& host);

  /// One that cannot be played gives a warning, and starts and ends at once, so that a game which
  /// waits for its end goes on.
  void open(const std::string& file);
  void close();
  void set_paused(bool paused);
  void seek(double seconds);
  /// Once a step.
  void advance();
  /// Brings the surface up to date. None if there is nothing to show.
  SurfaceId draw();

  Status status() const { return status_; }
  double position() const { return position_; }
  double duration() const { return duration_; }
  bool has_ended() const { return has_ended_; }

  void transfer(vm::Archive& archive) override;

  bool loops = false;
  double volume = 1;

 private:
  VideoDecoder* decoder();
  void stop_sound();
  void follow_with_sound();

  Game& game_;
  std::string file_;
  Status status_ = Status::Closed;
  double position_ = 0, duration_ = 0;
  bool has_ended_ = false;
  SurfaceId surface_;
  std::int32_t sound_ = -1, voice_ = -1;
  /// Made from `file_` when it is needed.
  std::unique_ptr<VideoDecoder> decoder_;
  bool is_unplayable_ = false;
};

/// The frame's phase.
void advance_video(Game& game);

}  // namespace windlass::engine
