#include <algorithm>

#include "engine/video/video.h"
#include "vm/core/builtins.h"

namespace windlass::engine {

void declare_video_playback(vm::BuiltinTable& table) {
  table.add("video_open", [](Video& video, const std::string& file) { video.open(file); });
  table.add("video_close", [](Video& video) { video.close(); });
  table.add("video_pause", [](Video& video) { video.set_paused(true); });
  table.add("video_resume", [](Video& video) { video.set_paused(false); });
  table.add("video_seek_to",
            [](Video& video, double milliseconds) { video.seek(milliseconds / 1000); });
  table.add("video_enable_loop", [](Video& video, bool loops) { video.loops = loops; });
  table.add("video_is_looping", [](Video& video) { return video.loops; });
  table.add("video_set_volume", [](Video& video, double volume) {
    video.volume = volume > 0 ? std::min(volume, 1.0) : 0;
  });
  table.add("video_get_volume", [](Video& video) { return video.volume; });
  table.add("video_get_duration", [](Video& video) { return video.duration() * 1000; });
  table.add("video_get_position", [](Video& video) { return video.position() * 1000; });
  table.add("video_get_status", [](Video& video) { return video.status(); });
  // Pictures are always converted to `video_format_rgba`.
  table.add("video_get_format", [] { return 0; });
  table.add("video_draw", [](Video& video) {
    const SurfaceId surface = video.draw();
    const int status = video.has_ended() ? -2 : surface ? 0 : -1;
    return vm::Value::array({status, surface.value, -1});
  });
}

}  // namespace windlass::engine
