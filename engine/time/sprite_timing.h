#pragma once

#include <string>
#include <vector>

#include "engine/time/playhead.h"
#include "formats/datawin/media.h"
#include "vm/core/context.h"

// Sprites whose frames last differently long, or broadcast messages.
namespace windlass::engine {

struct BroadcastMessage {
  std::string text;
  /// The layer element of the sprite, instance or sequence that sent it.
  std::int32_t element = -1;

  void transfer(auto& archive) { archive(text, element); }
};

/// Adds the messages that a move of a sequence's head passes.
void collect_messages(const formats::Sequence& sequence, const HeadMove& move, std::int32_t element,
                      std::vector<BroadcastMessage>& messages);

/// Whether a sprite's timing says more than that its frames follow one another.
inline bool is_timed(const formats::Sprite& sprite) {
  return sprite.timing && (!sprite.timing->messages.empty() ||
                           sprite.timing->length > static_cast<float>(sprite.frames.size()));
}

/// The `image_index` at a place in a sprite's timing.
float image_at(const formats::Sequence& timing, float head);

/// What sprites have broadcast in this step. It is delivered at the start of the next.
class SpriteMessages : public vm::Topic {
 public:
  /// Moves the `image_index` of a timed sprite on by so many frames of its timing. Says whether
  /// the animation has come round.
  bool advance(const formats::Sprite& sprite, float& image, float frames, std::int32_t element);
  void transfer(vm::Archive& archive) override;

  std::vector<BroadcastMessage> waiting;
};

}  // namespace windlass::engine
