// Sprites that a game loads while it runs.

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "engine/draw/pages.h"
#include "engine/draw/sprite_editing.h"
#include "engine/draw/texture_groups.h"
#include "engine/files/sandbox.h"
#include "engine/game.h"
#include "engine/gpu/images.h"
#include "engine/skeletons/skeletons.h"
#include "engine/world/async.h"
#include "formats/base/error.h"
#include "formats/iff/iff.h"
#include "vm/core/builtins.h"
#include "vm/core/struct_of.h"
#include "vm/gml/library/buffer.h"

namespace windlass::engine {
namespace {

/// A skeleton's JSON, with the atlas of the same name and its pages beside it.
SpriteId add_skeletal_sprite(Painter& painter, std::string_view file) {
  const Sandbox& sandbox = painter.host.topic<Sandbox>();
  const std::optional<Blob> json = sandbox.read(file);
  const std::optional<Blob> atlas =
      sandbox.read(std::string(file.substr(0, file.rfind('.'))) + ".atlas");
  if (!json || !atlas) {
    return {};
  }
  formats::Sprite sprite;
  sprite.type = formats::Sprite::Type::Spine;
  sprite.width = sprite.height = 1;
  const std::string folder(file.substr(0, file.find_last_of("/\\") + 1));
  for (const Atlas::Page& page : Atlas(as_text(atlas->bytes())).pages) {
    std::optional<formats::Image> image = load_picture(painter.host, folder + page.file);
    sprite.frames.push_back(image ? add_picture(painter, std::move(*image)) : RegionId());
  }
  const SpriteId id = add_sprite(painter, std::move(sprite));
  auto& skeletons = painter.host.topic<Skeletons>();
  skeletons.add(id, std::string(as_text(json->bytes())), std::string(as_text(atlas->bytes())));
  if (skeletons.find(id) == nullptr) {
    delete_sprite(painter, id);
    return {};
  }
  return id;
}

/// As in the runners, an animated GIF gives only its first frame, which is taken for a strip.
std::optional<formats::Sprite> load_sprite(Painter& painter, std::string_view file, int frames,
                                           Keying keying, int x, int y) {
  const std::optional<formats::Image> strip = load_picture(painter.host, file);
  if (!strip) {
    return std::nullopt;
  }
  formats::Sprite sprite = sprite_from_strip(painter, *strip, frames, keying);
  sprite.origin_x = x;
  sprite.origin_y = y;
  return sprite;
}

SpriteId add_sprite_file(Painter& painter, std::string_view file, int frames, bool remove_back,
                         bool smooth, int x, int y) {
  if (file.ends_with(".json")) {
    return add_skeletal_sprite(painter, file);
  }
  std::optional<formats::Sprite> sprite =
      load_sprite(painter, file, frames, {remove_back, smooth}, x, y);
  return sprite ? add_sprite(painter, std::move(*sprite)) : SpriteId();
}

/// The sprite is ready at once, and the event comes in the next frame.
SpriteId add_sprite_with_event(Game& game, Painter& painter, const std::string& file, int frames,
                               int x, int y, bool /*prefetch*/) {
  constexpr int not_found = -3;
  SpriteId id = add_sprite_file(painter, file, frames, false, false, x, y);
  const bool loaded = static_cast<bool>(id);
  if (!loaded) {
    // The script still gets a number by which to know its event.
    id = add_sprite(painter, {});
    delete_sprite(painter, id);
  }
  post_async_event(game, AsyncEvent::ImageLoaded,
                   {{"filename", file},
                    {"id", id.value},
                    {"status", loaded ? 0 : not_found},
                    {"http_status", loaded ? 200 : 0}});
  return id;
}

int replace_sprite_file(Painter& painter, SpriteId id, std::string_view file, int frames,
                        bool remove_back, bool smooth, int x, int y) {
  const formats::Sprite* old = painter.sprites.find(id);
  std::optional<formats::Sprite> sprite =
      old != nullptr ? load_sprite(painter, file, frames, {remove_back, smooth}, x, y)
                     : std::nullopt;
  if (!sprite) {
    return -1;
  }
  if (old->shape == formats::MaskShape::Precise) {
    build_mask(painter, *sprite,
               {.kind = MaskRecipe::Kind::Precise, .each_frame = old->masks.size() > 1});
  }
  replace_sprite(painter, id, std::move(*sprite));
  return id.value;
}

/// A file's name, or a buffer that holds a file or "RAW ", a width, a height, a zero and pixels.
formats::Image load_group_page(Game& game, const vm::Value& source) {
  if (source.is_string()) {
    std::optional<formats::Image> page = load_picture(game, source.as_string());
    if (!page) {
      vm::raise("{} is missing, or is not a picture", source.as_string());
    }
    return std::move(*page);
  }
  const Bytes bytes = game.topic<vm::Buffers>().at(source.to_int32()).range(0, -1);
  if (as_text(bytes).starts_with("RAW ")) {
    check_picture_size(formats::word_at(bytes, 4), formats::word_at(bytes, 8));
    formats::Image page = blank_image(static_cast<int>(formats::word_at(bytes, 4)),
                                      static_cast<int>(formats::word_at(bytes, 8)));
    if (bytes.size() < 16 + page.pixels.size()) {
      vm::raise("the buffer is too small for a picture of {} by {} pixels", page.width,
                page.height);
    }
    std::copy_n(bytes.begin() + 16, page.pixels.size(), page.pixels.begin());
    return page;
  }
  try {
    return formats::decode_image(bytes, "the buffer");
  } catch (const Error& error) {
    vm::raise("{}", error.what());
  }
}

formats::Sprite read_group_sprite(Painter& painter, const vm::Value& description,
                                  const std::vector<formats::Image>& pages) {
  const auto number = [&](const vm::Value& of, std::string_view name, double usual) {
    const vm::Value value = vm::field_of(painter.host, of, name);
    return value.is_undefined() ? usual : value.to_real();
  };
  const auto whole = [&](const vm::Value& of, std::string_view name, int usual = 0) {
    return vm::truncate_to_int32(number(of, name, usual));
  };
  const int width = whole(description, "width");
  const int height = whole(description, "height");
  check_picture_size(width, height);
  const vm::Value frames = vm::field_of(painter.host, description, "frames");
  if (!frames.is_array() || frames.as_array().items.empty()) {
    vm::raise("each sprite needs an array of frames");
  }
  std::vector<formats::Image> images;
  for (const vm::Value& frame : frames.as_array().items) {
    const auto page = static_cast<std::size_t>(whole(frame, "tp"));
    if (page >= pages.size()) {
      vm::raise("a frame is on page {}, and there are {}", whole(frame, "tp"), pages.size());
    }
    const PixelRect area{whole(frame, "x"), whole(frame, "y"), whole(frame, "w", width),
                         whole(frame, "h", height)};
    const PixelRect place{whole(frame, "x_offset"), whole(frame, "y_offset"),
                          whole(frame, "crop_width", area.width),
                          whole(frame, "crop_height", area.height)};
    check_picture_size(area.width, area.height);
    check_picture_size(place.width, place.height);
    paste(images.emplace_back(blank_image(width, height)),
          rescale(crop(pages[page], area), place.width, place.height), place.x, place.y);
  }
  formats::Sprite sprite = sprite_from_frames(painter, std::move(images), {});
  sprite.origin_x = whole(description, "xoffset");
  sprite.origin_y = whole(description, "yoffset");
  sprite.speed = static_cast<float>(number(description, "frame_speed", 30));
  sprite.speed_unit = whole(description, "frame_type") == 0 ? formats::SpeedUnit::FramesPerSecond
                                                            : formats::SpeedUnit::FramesPerStep;
  const formats::PixelBox box{whole(description, "bbox_left"), whole(description, "bbox_top"),
                              whole(description, "bbox_right", width - 1),
                              whole(description, "bbox_bottom", height - 1)};
  build_mask(painter, sprite,
             {MaskRecipe::Bounds::Manual, box,
              MaskRecipe::Kind(std::clamp(whole(description, "bbox_kind", 1), 0, 3))});
  return sprite;
}

void add_texture_group(Game& game, Painter& painter, TextureGroups& groups, const std::string& name,
                       const vm::Value& sources, const vm::Value& description) {
  if (groups.exists(name)) {
    vm::raise("there is already a texture group {}", name);
  }
  const vm::Value parsed =
      description.is_string()
          ? game.call_by_name("json_parse", game.global_context(), {&description, 1})
          : description;
  const vm::Value sprites = vm::field_of(game, parsed, "sprites");
  if (!sprites.is_object()) {
    vm::reject_argument(description, 2, "a struct with a struct of sprites");
  }
  std::vector<formats::Image> pages;
  for (const vm::Value& source :
       sources.is_array() ? sources.as_array().items : vm::Arguments(&sources, 1)) {
    pages.push_back(load_group_page(game, source));
  }
  std::vector<SpriteId>& members = groups.added[name];
  for (const vm::Symbol key : sprites.as_object().variables.names()) {
    formats::Sprite sprite = read_group_sprite(painter, sprites.as_object().variables[key], pages);
    sprite.name = game.symbols.name(key);
    members.push_back(painter.sprites.add(std::move(sprite)));
  }
  note_sprite_change(painter);
}

bool delete_texture_group(Painter& painter, TextureGroups& groups, const std::string& name) {
  const auto group = groups.added.extract(name);
  if (!group) {
    return false;
  }
  for (const SpriteId id : group.mapped()) {
    if (painter.sprites.find(id) != nullptr) {
      delete_sprite(painter, id);
    }
  }
  groups.set_status(name, TextureGroups::Status::Unloaded);
  return true;
}

}  // namespace

void declare_sprite_files(vm::BuiltinTable& table) {
  table.add("sprite_add", add_sprite_file);
  table.add("sprite_add_ext", add_sprite_with_event);
  table.add("sprite_replace", replace_sprite_file);
  table.add("action_replace_sprite",
            [](Painter& painter, SpriteId id, std::string_view file, int frames) {
              replace_sprite_file(painter, id, file, frames, false, false, 0, 0);
            });
  table.add("texturegroup_add", add_texture_group);
  table.add("texturegroup_delete", delete_texture_group);
}

}  // namespace windlass::engine
