#include "engine/time/sprite_timing.h"

#include <algorithm>
#include <cmath>

#include "vm/core/archive.h"

namespace windlass::engine {
namespace {

std::span<const formats::Keyframe> frame_keys(const formats::Sequence& timing) {
  return timing.tracks.empty() ? std::span<const formats::Keyframe>() : timing.tracks[0].keyframes;
}

float head_at(const formats::Sequence& timing, float image) {
  const std::span<const formats::Keyframe> keys = frame_keys(timing);
  const auto count = static_cast<float>(keys.size());
  image -= count * std::floor(image / count);
  if (!(image >= 0 && image < count)) {
    return 0;
  }
  const formats::Keyframe& key = keys[static_cast<std::size_t>(image)];
  const float head = key.frame + (image - std::floor(image)) * key.length;
  // The way through `image_index` must not leave the head just short of a frame.
  return std::fabs(head - std::round(head)) < 0.0001F ? std::round(head) : head;
}

}  // namespace

void collect_messages(const formats::Sequence& sequence, const HeadMove& move, std::int32_t element,
                      std::vector<BroadcastMessage>& messages) {
  for (const formats::Keyframe* keyframe : passed_keyframes(sequence, sequence.messages, move)) {
    for (const formats::KeyChannel& channel : keyframe->channels) {
      for (const std::string& text : channel.texts) {
        messages.push_back({text, element});
      }
    }
  }
}

float image_at(const formats::Sequence& timing, float head) {
  const std::span<const formats::Keyframe> keys = frame_keys(timing);
  const int index = keyframe_at(keys, head, timing.length);
  if (index < 0 || keys[index].length <= 0) {
    return 0;
  }
  return static_cast<float>(index) + (head - keys[index].frame) / keys[index].length;
}

bool SpriteMessages::advance(const formats::Sprite& sprite, float& image, float frames,
                             std::int32_t element) {
  if (!sprite.timing || frames == 0) {
    return false;
  }
  const formats::Sequence& timing = *sprite.timing;
  const float head = head_at(timing, image);
  const HeadMove move = move_head(timing, head, head + frames, frames < 0 ? -1 : 1);
  collect_messages(timing, move, element, waiting);
  image = image_at(timing, move.to);
  return move.wrapped;
}

void SpriteMessages::transfer(vm::Archive& archive) { archive(waiting); }

}  // namespace windlass::engine
