#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "engine/skeletons/skeleton.h"
#include "formats/base/id.h"

namespace windlass::engine {

/// What one instance does with its skeletal sprite. Parts of the skeleton that it names or numbers
/// need not exist.
struct Puppet {
  struct Playing {
    /// Empty for none.
    std::string animation;
    /// In seconds. It does not wrap.
    float time = 0;
    bool loops = true;

    float time_within(const spine::Animation& played) const;
    void transfer(auto& archive) { archive(animation, time, loops); }
  };

  struct Track {
    Playing now;
    /// What `now` takes over from, for `mix_time` seconds of which `mixed` have passed.
    Playing before;
    float mixed = 0;
    float mix_time = 0;

    void transfer(auto& archive) { archive(now, before, mixed, mix_time); }
  };

  /// A frame of a sprite as an attachment. Its centre is at `x` and `y` on the bone.
  struct Accessory {
    SpriteId sprite;
    float frame = 0;
    float x = 0;
    float y = 0;
    float scale_x = 1;
    float scale_y = 1;
    float angle = 0;
    std::uint32_t colour = 0xFFFFFF;
    float alpha = 1;

    void transfer(auto& archive) {
      archive(sprite, frame, x, y, scale_x, scale_y, angle, colour, alpha);
    }
  };

  /// Starts an animation, or none, and fades the last one out over `mix_time` seconds.
  void play(std::int32_t track, Playing next, float mix_time);
  spine::Posture posture(const spine::Skeleton& skeleton) const;
  void transfer(auto& archive) {
    archive(sprite, skin_name, skins, tracks, mix_times, attachments, accessories, tints,
            setup_numbers, held_numbers, shows_bounds, index);
  }

  SpriteId sprite;
  std::string skin_name = "default";
  /// Later skins hide earlier ones.
  std::vector<std::string> skins;
  std::map<std::int32_t, Track> tracks;
  /// By the animation that ends, then by the one that begins.
  std::map<std::string, std::map<std::string, float>> mix_times;
  /// By slot: what it holds unless an animation says otherwise, and its colour with alpha on top.
  std::map<std::size_t, std::string> attachments;
  std::map<std::size_t, std::uint32_t> tints;
  std::map<std::string, Accessory> accessories;
  /// Numbers of the posture: those of the setup that a script changed, and those that it holds
  /// until the next step.
  std::map<std::size_t, float> setup_numbers;
  std::map<std::size_t, float> held_numbers;
  bool shows_bounds = false;
  /// `image_index` as it was last seen, to tell what scripts have done to it.
  float index = 0;
};

}  // namespace windlass::engine
