#include "engine/video/video.h"

#include <algorithm>
#include <cmath>

#include "engine/audio/audio.h"
#include "engine/draw/painter.h"
#include "engine/draw/surfaces.h"
#include "engine/files/sandbox.h"
#include "engine/game.h"
#include "engine/gpu/renderer.h"
#include "engine/world/async.h"
#include "engine/world/world.h"
#include "formats/base/error.h"

namespace windlass::engine {

Video::Video(vm::Host& host) : game_(static_cast<Game&>(host)) {}

VideoDecoder* Video::decoder() {
  if (!decoder_ && !is_unplayable_ && status_ != Status::Closed) {
    try {
      const std::optional<Blob> file = game_.topic<Sandbox>().read(file_);
      if (!file) {
        fail("its file is missing");
      }
      decoder_ = VideoDecoder::open(*file);
    } catch (const Error& error) {
      is_unplayable_ = true;
      game_.warn_once(fmt::format("the video {} is skipped: {}", file_, error.what()));
    }
  }
  return decoder_.get();
}

void Video::open(const std::string& file) {
  close();
  file_ = file;
  status_ = Status::Preparing;
  if (VideoDecoder* opened = decoder()) {
    duration_ = opened->seconds;
    Clip samples = opened->sound();
    if (!samples.data.empty()) {
      sound_ = game_.topic<Audio>().bank.add(
          {.source = MadeSound::Source::Buffer, .samples = std::move(samples)});
    }
  }
}

void Video::close() {
  if (sound_ >= 0) {
    game_.topic<Audio>().free_sound(sound_);
  }
  if (surface_) {
    game_.topic<Painter>().flush();
    game_.topic<Surfaces>().remove(surface_);
  }
  status_ = Status::Closed;
  position_ = duration_ = 0;
  has_ended_ = is_unplayable_ = false;
  surface_ = {};
  sound_ = voice_ = -1;
  decoder_.reset();
}

void Video::set_paused(bool paused) {
  if (status_ == (paused ? Status::Playing : Status::Paused)) {
    status_ = paused ? Status::Paused : Status::Playing;
    stop_sound();
  }
}

void Video::seek(double seconds) {
  position_ = seconds > 0 ? std::min(seconds, duration_) : 0;
  has_ended_ = false;
  stop_sound();
}

void Video::stop_sound() {
  game_.topic<Audio>().stop_if([&](const Voice& voice) { return voice.id == voice_; });
  voice_ = -1;
}

void Video::follow_with_sound() {
  constexpr double above_all_others = 1e9;
  auto& audio = game_.topic<Audio>();
  if (sound_ >= 0 && voice_ < 0) {
    if (Voice* started = audio.play(sound_, above_all_others, false)) {
      voice_ = started->id;
      audio.set_position(voice_, position_);
    }
  }
  if (voice_ >= 0) {
    audio.set_gain(voice_, volume, 0);
  }
}

void Video::advance() {
  if (status_ == Status::Preparing) {
    status_ = Status::Playing;
    follow_with_sound();
    post_async_event(game_, AsyncEvent::Social, {{"type", "video_start"}});
    return;
  }
  if (status_ != Status::Playing || has_ended_) {
    return;
  }
  // The same step of time as the sound takes, so that the two stay together.
  position_ += 1 / game_.world().room.speed;
  if (position_ >= duration_ && loops && duration_ > 0) {
    seek(std::fmod(position_, duration_));
  } else if (position_ >= duration_) {
    position_ = duration_;
    has_ended_ = true;
    post_async_event(game_, AsyncEvent::Social, {{"type", "video_end"}});
    return;
  }
  follow_with_sound();
}

SurfaceId Video::draw() {
  VideoDecoder* source = status_ == Status::Preparing ? nullptr : decoder();
  if (source == nullptr) {
    return {};
  }
  auto& surfaces = game_.topic<Surfaces>();
  auto& painter = game_.topic<Painter>();
  if (surfaces.find(surface_) == nullptr) {
    surface_ = surfaces.add(source->width, source->height);
  }
  if (Blob pixels = painter.drawing() ? source->picture_at(position_) : Blob(); !pixels.empty()) {
    painter.flush();
    surfaces.reset(surface_, source->width, source->height);
    surfaces.find(surface_)->pixels = std::move(pixels);
  }
  return surface_;
}

void Video::transfer(vm::Archive& archive) {
  const std::string before = file_;
  archive(file_, status_, position_, duration_, has_ended_, surface_, sound_, voice_, loops,
          volume);
  if (!std::isfinite(position_) || !std::isfinite(duration_)) {
    archive.reject("a video at an impossible time");
  }
  if (file_ != before) {
    decoder_.reset();
    is_unplayable_ = false;
  }
}

void advance_video(Game& game) { game.topic<Video>().advance(); }

}  // namespace windlass::engine
