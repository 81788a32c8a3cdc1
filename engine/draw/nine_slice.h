#pragma once

#include "engine/draw/pictures.h"
#include "vm/core/value.h"

namespace windlass::engine {

/// The structs through which scripts see a sprite's slices. Changing one changes the sprite.
class NineSlices : public vm::Topic {
 public:
  explicit NineSlices(vm::Host& host) : host_(host) {}

  vm::Value describe(const formats::NineSlice& slices);

  // The sprite exists.
  vm::Value struct_of(SpriteId sprite);
  void attach(SpriteId sprite, const vm::Value& description);
  formats::NineSlice current(SpriteId sprite);

  void transfer(vm::Archive& archive) override;

 private:
  vm::Host& host_;
  std::map<SpriteId, vm::Value> structs_;
};

/// A picture stretched to the pose's scale, with its corners kept as they are.
void draw_nine_slices(Painter& painter, const Picture& picture, const formats::NineSlice& slices,
                      const Pose& pose, Point origin, Rgba tint);

}  // namespace windlass::engine
