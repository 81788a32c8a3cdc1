#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "vm/core/value.h"

namespace windlass::engine {

class Game;

/// The Other events that report on something begun earlier.
enum class AsyncEvent : std::int32_t {
  ImageLoaded = 60,
  Http = 62,
  Dialog = 63,
  Purchase = 66,
  Cloud = 67,
  Networking = 68,
  Steam = 69,
  Social = 70,
  SaveLoad = 72,
  AudioRecording = 73,
  AudioPlayback = 74,
  System = 75,
  AudioPlaybackEnded = 80,
};

struct AsyncField {
  std::string key;
  vm::Value value;

  void transfer(auto& archive) { archive(key, value); }
};

/// Fires the event in the next frame, with these fields in `async_load`.
void post_async_event(Game& game, AsyncEvent event, std::vector<AsyncField> fields);

/// Fires the event at once.
void fire_async_event(Game& game, AsyncEvent event, std::vector<AsyncField> fields);
/// The same with a map for `async_load`, which is destroyed afterwards.
void fire_async_event(Game& game, AsyncEvent event, std::int32_t map);

/// A number that ties a request to its event.
std::int32_t next_async_id(Game& game);

/// Fires what has been posted. Each frame calls this.
void deliver_async_events(Game& game);

}  // namespace windlass::engine
