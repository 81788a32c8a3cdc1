#include <algorithm>

#include "engine/draw/pages.h"
#include "engine/draw/texture_handle.h"
#include "engine/text/fonts.h"
#include "formats/datawin/game_data.h"
#include "vm/core/builtins.h"

namespace windlass::engine {
namespace {

/// GML's `texturegroup_status_loaded`. Pages come in by themselves when they are drawn.
constexpr int texture_group_loaded = 2;

RegionId sprite_region(const Painter& painter, SpriteId id, double frame) {
  const formats::Sprite* sprite = painter.sprites.find(id);
  return sprite != nullptr ? frame_of(*sprite, frame) : RegionId();
}

RegionId background_region(const Painter& painter, BackgroundId id) {
  const formats::Background* background = painter.backgrounds.find(id);
  return background != nullptr ? background->region : RegionId();
}

TextureHandle font_texture(const Painter& painter, FontId id) {
  const Fonts::Source* source = painter.fonts.source(id);
  if (const auto* sprite_font = std::get_if<SpriteFont>(source)) {
    return TextureHandle::of(sprite_region(painter, sprite_font->sprite, 0));
  }
  return source == nullptr && painter.fonts.find(id) != nullptr
             ? TextureHandle::of(painter.fonts.find(id)->region)
             : TextureHandle{TextureHandle::Kind::Font, id.value};
}

template <bool Load>
void fetch_page(Painter& painter, TextureId page) {
  painter.flush();
  if (!Load) {
    painter.pages.unload(page);
  } else if (painter.drawing()) {
    painter.pages.texture(page);
  }
}

template <bool Load>
int fetch_region(Painter& painter, RegionId id) {
  const formats::Region* region = painter.regions.find(id);
  if (region != nullptr) {
    fetch_page<Load>(painter, region->page);
  }
  return region != nullptr ? 0 : -1;
}

template <bool Load>
int fetch_sprite(Painter& painter, int id) {
  const formats::Sprite* sprite = painter.sprites.find(SpriteId(id));
  if (sprite == nullptr) {
    return -1;
  }
  for (const RegionId frame : sprite->frames) {
    fetch_region<Load>(painter, frame);
  }
  return 0;
}

template <bool Load>
int fetch_background(Painter& painter, int id) {
  return fetch_region<Load>(painter, background_region(painter, BackgroundId(id)));
}

template <int (*Fetch)(Painter&, int)>
int fetch_each(Painter& painter, vm::Array& ids) {
  int result = 0;
  for (const vm::Value& id : ids.items) {
    result = std::min(result, Fetch(painter, id.to_int32()));
  }
  return result;
}

const formats::TextureGroup* find_texture_group(const vm::Host& host, std::string_view name) {
  const auto& groups = host.data().texture_groups;
  const auto found = std::ranges::find(groups, name, &formats::TextureGroup::name);
  return found != groups.end() ? &*found : nullptr;
}

/// A page by its number, or all those of a group by its name.
template <bool Load>
int fetch_named(Painter& painter, const vm::Value& what, std::optional<bool> /*prefetch*/) {
  if (!what.is_string()) {
    const Texture texture = vm::Converter<TextureHandle>::from(what, 0).texture(painter);
    const std::int32_t pointed = texture.kind == Texture::Kind::Page ? texture.index : -1;
    fetch_page<Load>(painter, TextureId(what.is_number() ? what.to_int32() : pointed));
    return 0;
  }
  const formats::TextureGroup* group = find_texture_group(painter.host, what.as_string());
  if (group == nullptr) {
    return -1;
  }
  for (const TextureId page : group->pages) {
    fetch_page<Load>(painter, page);
  }
  return 0;
}

template <auto Member>
vm::Value texture_group_members(vm::Host& host, std::string_view name) {
  std::vector<vm::Value> ids;
  if (const formats::TextureGroup* group = find_texture_group(host, name)) {
    for (const auto id : group->*Member) {
      ids.emplace_back(id.value);
    }
  }
  return vm::Value::array(std::move(ids));
}

void declare_texture_loading(vm::BuiltinTable& table) {
  table.add("sprite_prefetch", fetch_sprite<true>);
  table.add("sprite_flush", fetch_sprite<false>);
  table.add("sprite_prefetch_multi", fetch_each<fetch_sprite<true>>);
  table.add("sprite_flush_multi", fetch_each<fetch_sprite<false>>);
  table.add("background_prefetch", fetch_background<true>);
  table.add("background_flush", fetch_background<false>);
  table.add("background_prefetch_multi", fetch_each<fetch_background<true>>);
  table.add("background_flush_multi", fetch_each<fetch_background<false>>);
  table.add("texture_prefetch", fetch_named<true>);
  table.add("texture_flush", fetch_named<false>);
  table.add("texturegroup_load", fetch_named<true>);
  table.add("texturegroup_unload", fetch_named<false>);
  table.add("draw_texture_flush", [](Painter& painter) {
    painter.flush();
    painter.pages.unload_all();
  });
}

void declare_texture_groups(vm::BuiltinTable& table) {
  using formats::TextureGroup;
  table.add("texture_is_ready", [](vm::Host& host, const vm::Value& what) {
    return !what.is_string() || find_texture_group(host, what.as_string()) != nullptr;
  });
  table.add("texturegroup_exists", [](vm::Host& host, std::string_view name) {
    return find_texture_group(host, name) != nullptr;
  });
  table.add("texturegroup_get_status", [](vm::Host& host, std::string_view name) {
    return find_texture_group(host, name) != nullptr ? texture_group_loaded : -1;
  });
  table.add("texturegroup_get_names", [](vm::Host& host) {
    std::vector<vm::Value> names;
    for (const TextureGroup& group : host.data().texture_groups) {
      names.emplace_back(group.name);
    }
    return vm::Value::array(std::move(names));
  });
  table.add("texturegroup_get_textures", texture_group_members<&TextureGroup::pages>);
  table.add("texturegroup_get_sprites", texture_group_members<&TextureGroup::sprites>);
  table.add("texturegroup_get_fonts", texture_group_members<&TextureGroup::fonts>);
  table.add("texturegroup_get_tilesets", texture_group_members<&TextureGroup::tile_sets>);
}

}  // namespace

void declare_textures(vm::BuiltinTable& table) {
  table.add("sprite_get_texture", [](Painter& painter, SpriteId id, double frame) {
    return TextureHandle::of(sprite_region(painter, id, frame)).value();
  });
  table.add("sprite_get_uvs", [](Painter& painter, SpriteId id, double frame) {
    return TextureHandle::of(sprite_region(painter, id, frame)).describe_uv(painter);
  });
  table.add("background_get_texture", [](Painter& painter, BackgroundId id) {
    return TextureHandle::of(background_region(painter, id)).value();
  });
  table.add("background_get_uvs", [](Painter& painter, BackgroundId id) {
    return TextureHandle::of(background_region(painter, id)).describe_uv(painter);
  });
  table.add_alias("tileset_get_texture", "background_get_texture");
  table.add_alias("tileset_get_uvs", "background_get_uvs");
  table.add("font_get_texture",
            [](Painter& painter, FontId id) { return font_texture(painter, id).value(); });
  table.add("font_get_uvs", [](Painter& painter, FontId id) {
    return font_texture(painter, id).describe_uv(painter);
  });

  table.add("texture_get_uvs",
            [](Painter& painter, TextureHandle texture) { return texture.describe_uv(painter); });
  table.add("texture_get_width", [](Painter& painter, TextureHandle texture) {
    return texture.uv(painter).right - texture.uv(painter).left;
  });
  table.add("texture_get_height", [](Painter& painter, TextureHandle texture) {
    return texture.uv(painter).bottom - texture.uv(painter).top;
  });
  table.add("texture_get_texel_width",
            [](Painter& painter, TextureHandle texture) { return 1 / texture.size(painter).x; });
  table.add("texture_get_texel_height",
            [](Painter& painter, TextureHandle texture) { return 1 / texture.size(painter).y; });
  declare_texture_loading(table);
  declare_texture_groups(table);
}

}  // namespace windlass::engine
