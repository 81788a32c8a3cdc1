#include <algorithm>

#include "formats/base/error.h"
#include "formats/datawin/new_game.h"
#include "tools/media/masks.h"
#include "tools/mod/assets/asset_handler.h"
#include "tools/mod/assets/sequences.h"
#include "tools/mod/folder/frame_names.h"

namespace windlass::tools {
namespace {

using formats::Image;
using formats::MaskShape;
using formats::PixelBox;
using formats::Sprite;

enum class BoxMode : std::uint32_t { Automatic, Full, Manual };

/// What a sprite's JSON says beyond the record.
struct SpriteWishes {
  std::uint32_t frames = 0;
  bool separate_masks = false;
  bool box_given = false;
  bool frames_given = false;
};

SpriteWishes wishes_of(const Sprite& sprite) {
  return {static_cast<std::uint32_t>(sprite.frames.size()), sprite.masks.size() > 1};
}

void sprite_fields(const formats::Version& version, Sprite& sprite, SpriteWishes& wishes,
                   Fields& fields) {
  fields("origin_x", sprite.origin_x);
  fields("origin_y", sprite.origin_y);
  wishes.frames_given |= fields("frames", wishes.frames, 0, UINT16_MAX);
  fields.choice("mask", sprite.shape, {"box", "precise", "rotated_box"});
  fields("separate_masks", wishes.separate_masks);
  PixelBox& box = sprite.box;
  if (fields.group("box", [&](Fields& edges) {
        edges("left", box.left, -UINT16_MAX, UINT16_MAX);
        edges("top", box.top, -UINT16_MAX, UINT16_MAX);
        edges("right", box.right, -UINT16_MAX, UINT16_MAX);
        edges("bottom", box.bottom, -UINT16_MAX, UINT16_MAX);
      })) {
    wishes.box_given = true;
  }
  fields.choice("box_mode", sprite.box_mode, {"automatic", "full", "manual"});
  if (version.is_studio2()) {
    fields("speed", sprite.speed);
    fields.choice("speed_unit", sprite.speed_unit, {"per_second", "per_step"});
  }
  if (version.is_modern_gml()) {
    sprite_timing_fields(fields, sprite);
  }
}

class SpriteEditor {
 public:
  SpriteEditor(EditContext& context, const AssetEdit& edit)
      : context_(context),
        edit_(edit),
        sprite_(context.game.sprites[edit.index]),
        before_(sprite_),
        wishes_(wishes_of(sprite_)) {}

  void apply() {
    for (const Properties& changes : edit_.changes) {
      changes.apply([&](Fields& f) { sprite_fields(context_.game.version, sprite_, wishes_, f); });
    }

    for (const ModFile* file : edit_.content) {
      read_frames(*file);
    }
    if (wishes_.frames_given) {
      sprite_.frames.resize(wishes_.frames);
    }
    if (edit_.is_new && sprite_.frames.empty() && wishes_.frames_given) {
      return;
    }
    if (sprite_ == before_ && !edit_.is_new &&
        wishes_.separate_masks == (before_.masks.size() > 1)) {
      return;
    }
    if (sprite_.timing) {
      sprite_.timing = formats::sprite_timing(sprite_);
    }
    if (edit_.is_new || sprite_.frames != before_.frames || sprite_.box != before_.box ||
        sprite_.box_mode != before_.box_mode || sprite_.shape != before_.shape ||
        wishes_.separate_masks != (before_.masks.size() > 1)) {
      remake_masks(checked_frames());
    }
  }

 private:
  void read_frames(const ModFile& file) {
    const FrameName name = parse_frame_name(file, {edit_.name});
    if (name.frame) {
      const std::size_t frame = *name.frame;
      sprite_.frames.resize(std::max(sprite_.frames.size(), frame + 1));
      replace_picture(context_, file, fmt::format("frame {} of the sprite {}", frame, edit_.name),
                      frame < before_.frames.size() ? before_.frames[frame] : RegionId(),
                      sprite_.frames[frame]);
      return;
    }
    const Image strip = read_picture(file);
    const int count = static_cast<int>(
        name.strip_length.value_or(std::max<std::int64_t>(edit_.stated_frames, 1)));
    if (strip.width % count != 0) {
      fail("{}: is {} pixels wide, which cannot be cut into {} frames", file.path, strip.width,
           count);
    }
    const int width = strip.width / count;
    if (count == 1 && before_.frames.size() == 1 &&
        same_picture(strip, context_.pictures.picture(before_.frames[0]))) {
      return;
    }
    sprite_.frames.clear();
    for (int i = 0; i < std::max<int>(count, before_.frames.size()); ++i) {
      Image frame = i < count ? crop_image(strip, i * width, 0, width, strip.height) : Image();
      context_.claim(file, fmt::format("frame {} of the sprite {}", i, edit_.name),
                     as_text(frame.pixels));
      if (i < count) {
        sprite_.frames.push_back(context_.pictures.add(context_.game, std::move(frame)));
      }
    }
  }

  std::vector<Image> checked_frames() {
    const std::string& file = edit_.first_file->path;
    if (sprite_.type != Sprite::Type::Bitmap) {
      fail("{}: {} is a skeletal or vector sprite, which a mod cannot change", file, edit_.name);
    }
    std::vector<Image> frames;
    for (std::size_t i = 0; i < std::max<std::size_t>(sprite_.frames.size(), 1); ++i) {
      if (i == sprite_.frames.size() || !sprite_.frames[i]) {
        fail("{}: the sprite {} has no picture for frame {}{}", file, edit_.name, i,
             edit_.is_new ? NearNames(edit_.name)
                                .among(std::span(context_.game.sprites).first(edit_.index))
                                .hint()
                          : "");
      }
      const Image& frame = frames.emplace_back(context_.pictures.picture(sprite_.frames[i]));
      if (frame.width != frames[0].width || frame.height != frames[0].height) {
        fail(
            "{}: frame {} of the sprite {} is {} by {}, but frame 0 is {} by {}. Give all frames "
            "one size, or set \"frames\" to leave some out",
            file, i, edit_.name, frame.width, frame.height, frames[0].width, frames[0].height);
      }
    }
    return frames;
  }

  void remake_masks(const std::vector<Image>& frames) {
    sprite_.width = frames[0].width;
    sprite_.height = frames[0].height;
    const PixelBox whole{0, 0, sprite_.width - 1, sprite_.height - 1};
    PixelBox& box = sprite_.box;
    const auto mode = wishes_.box_given ? BoxMode::Manual : static_cast<BoxMode>(sprite_.box_mode);
    if (mode != BoxMode::Manual) {
      box = mode == BoxMode::Full ? whole : box_around(frames);
    }
    if (box.right < box.left || box.bottom < box.top) {
      fail("{}: the box of the sprite {} is empty", edit_.first_file->path, edit_.name);
    }
    const formats::Version& version = context_.game.version;
    sprite_.mask_area = version.at_least(2024, 6) ? box : whole;
    sprite_.masks.clear();
    if (sprite_.shape == MaskShape::Precise && wishes_.separate_masks) {
      for (const Image& frame : frames) {
        sprite_.masks.push_back(make_mask(sprite_, {&frame, 1}));
      }
    } else if (sprite_.shape == MaskShape::Precise || !version.at_least(2022, 9)) {
      sprite_.masks.push_back(make_mask(sprite_, frames));
    }
  }

  EditContext& context_;
  const AssetEdit& edit_;
  Sprite& sprite_;
  const Sprite before_;
  SpriteWishes wishes_;
};

void add_sprite(formats::GameData& game, const std::string& name) {
  game.sprites.push_back(formats::new_sprite(game.version, name));
}

std::vector<AssetContent> sprite_content(EditContext& context, std::size_t index) {
  const Sprite& sprite = context.game.sprites[index];
  std::vector<AssetContent> content;
  for (std::size_t i = 0; i < sprite.frames.size() && sprite.type == Sprite::Type::Bitmap; ++i) {
    if (sprite.frames[i]) {
      content.push_back({sprite.frames.size() == 1 ? ".png" : fmt::format("/{}.png", i),
                         context.pictures.picture(sprite.frames[i])});
    }
  }
  return content;
}

}  // namespace

AssetHandler sprite_handler() {
  return {kind_folder(formats::AssetKind::Sprite),
          names_of<formats::AssetKind::Sprite>,
          add_sprite,
          [](EditContext& context, std::size_t index, Fields& fields) {
            SpriteWishes wishes = wishes_of(context.game.sprites[index]);
            sprite_fields(context.game.version, context.game.sprites[index], wishes, fields);
          },
          [](EditContext& context, const AssetEdit& edit) { SpriteEditor(context, edit).apply(); },
          sprite_content};
}

}  // namespace windlass::tools
