#include <algorithm>
#include <utility>

#include "formats/datawin/new_game.h"
#include "tools/project/gmx/reader.h"

// Sprites, backgrounds, sounds, fonts, shaders and paths.
namespace windlass::tools::project::gmx {
namespace {

/// Of a list with an item for each configuration, the item that applies.
std::string setting_name(const Reader& reader, const Element& list) {
  const std::vector<Element> items = list.children();
  return items.empty()
             ? ""
             : std::string(
                   items[reader.configuration_index < items.size() ? reader.configuration_index : 0]
                       .name());
}

Packing read_packing(const Reader& reader, const Element& asset, const char* groups_name) {
  const Element groups = asset.child(groups_name);
  const auto group = static_cast<std::size_t>(groups.integer(setting_name(reader, groups).c_str()));
  return {.group = group < reader.project.texture_groups.size() ? group : 0,
          .wraps_x = asset.flag("HTile"),
          .wraps_y = asset.flag("VTile"),
          .own_page = asset.flag("For3D")};
}

std::int32_t picture_side(const Element& asset, const char* field) {
  constexpr std::int32_t longest_side = 32767;
  const std::int32_t side = asset.integer(field);
  if (side < 0 || side > longest_side) {
    asset.child(field).refuse(std::string(field) + " should be from 0 to 32767");
  }
  return side;
}

void read_glyphs(formats::Font& font, const Element& root) {
  for (const Element& glyph : root.child("glyphs").children("glyph")) {
    const auto word = [&](const char* field) {
      return static_cast<std::uint16_t>(glyph.integer(field));
    };
    font.glyphs.push_back({word("character"), word("x"), word("y"), word("w"), word("h"),
                           static_cast<std::int16_t>(glyph.integer("shift")),
                           static_cast<std::int16_t>(glyph.integer("offset"))});
  }
  std::ranges::stable_sort(font.glyphs, {}, &formats::Glyph::character);
  for (const Element& pair : root.child("kerningPairs").children("pair")) {
    const auto second = static_cast<std::uint16_t>(pair.integer("second"));
    const auto glyph =
        std::ranges::lower_bound(font.glyphs, second, {}, &formats::Glyph::character);
    if (glyph != font.glyphs.end() && glyph->character == second) {
      glyph->kerning.push_back({static_cast<std::uint16_t>(pair.integer("first")),
                                static_cast<std::int16_t>(pair.integer("amount"))});
    }
  }
  if (!font.glyphs.empty()) {
    font.first_character = font.glyphs.front().character;
    font.last_character = font.glyphs.back().character;
  }
}

}  // namespace

void read_sprite(Reader& reader, const Listed& listed) {
  constexpr Outline outlines[] = {Outline::Precise, Outline::Box, Outline::Ellipse,
                                  Outline::Diamond};
  const XmlFile xml = reader.open(listed.path, "sprite");
  const Element root = xml.root();
  formats::Sprite sprite = formats::new_sprite(reader.project.game.version, listed.name);
  sprite.width = picture_side(root, "width");
  sprite.height = picture_side(root, "height");
  sprite.origin_x = root.integer("xorig");
  sprite.origin_y = root.integer("yorigin");
  sprite.box_mode = static_cast<std::uint32_t>(std::clamp(root.integer("bboxmode"), 0, 2));
  sprite.box = {root.integer("bbox_left"), root.integer("bbox_top"), root.integer("bbox_right"),
                root.integer("bbox_bottom")};
  SpriteSource source{.outline = outlines[std::clamp(root.integer("colkind", 1), 0, 3)],
                      .separate_masks = root.flag("sepmasks"),
                      .alpha_tolerance = root.integer("coltolerance"),
                      .box_is_known = static_cast<bool>(root.child("bbox_right")),
                      .packing = read_packing(reader, root, "TextureGroups")};
  std::vector<Element> frames = root.child("frames").children("frame");
  std::ranges::stable_sort(frames, {}, [](const Element& frame) { return frame.integer("index"); });
  for (const Element& frame : frames) {
    source.frames.push_back(listed.beside(frame.text()));
  }
  if (root.integer("type") != 0) {
    reader.project.warnings.push_back(listed.path +
                                      ": is an SWF or Spine sprite, and is built as a bitmap");
  }
  reader.project.game.sprites.push_back(std::move(sprite));
  reader.project.sprites.push_back(std::move(source));
}

void read_background(Reader& reader, const Listed& listed) {
  const XmlFile xml = reader.open(listed.path, "background");
  const Element root = xml.root();
  const int width = picture_side(root, "width"), height = picture_side(root, "height");
  // A background that was never given a picture names a file all the same.
  const bool is_blank = width == 0 || root.text("data").empty();
  reader.project.game.backgrounds.push_back({listed.name});
  reader.project.backgrounds.push_back({.picture = is_blank ? "" : listed.beside(root.text("data")),
                                        .width = std::max(width, 1),
                                        .height = std::max(height, 1),
                                        .packing = read_packing(reader, root, "TextureGroups")});
}

void read_sound(Reader& reader, const Listed& listed) {
  using Storage = SoundSource::Storage;
  const XmlFile xml = reader.open(listed.path, "sound");
  const Element root = xml.root();
  formats::Sound sound{listed.name};
  const std::vector<Element> volumes = root.child("volume").children();
  if (volumes.empty()) {
    sound.volume = root.single("volume", 1);
  } else {
    const Element& own =
        volumes[reader.configuration_index < volumes.size() ? reader.configuration_index : 0];
    sound.volume = static_cast<float>(own.number());
  }
  const AudioGroupId group(root.integer("audioGroup"));
  sound.group = group.within(reader.project.game.audio_groups) ? group : AudioGroupId(0);
  SoundSource source;
  if (const std::string data = with_slashes(root.text("data")); !data.empty()) {
    source.file = listed.beside("audio/" + data.substr(data.rfind('/') + 1));
  }
  if (root.flag("streamed")) {
    source.storage = Storage::Streamed;
  } else if (root.flag("compressed")) {
    source.storage = root.flag("uncompressOnLoad") ? Storage::UnpackedOnLoad : Storage::Compressed;
  }
  reader.project.game.sounds.push_back(std::move(sound));
  reader.project.sounds.push_back(std::move(source));
}

void read_font(Reader& reader, const Listed& listed) {
  const XmlFile xml = reader.open(listed.path, "font");
  const Element root = xml.root();
  formats::Font font{listed.name, std::string(root.text("name")), root.single("size", 12),
                     root.flag("bold"), root.flag("italic")};
  font.charset = static_cast<std::uint8_t>(root.integer("charset"));
  font.antialias = static_cast<std::uint8_t>(root.integer("aa", 3));
  read_glyphs(font, root);
  const std::string_view image = root.text("image");
  reader.project.game.fonts.push_back(std::move(font));
  reader.project.fonts.push_back(
      {.picture = image.empty() ? listed.beside(listed.name + ".png") : listed.beside(image),
       .packing = read_packing(reader, root, "texgroups")});
}

void read_shader(Reader& reader, const Listed& listed) {
  using Language = formats::Shader::Language;
  constexpr std::string_view marker =
      "//######################_==_YOYO_SHADER_MARKER_==_######################@~";
  constexpr std::pair<std::string_view, Language> languages[] = {
      {"GLSL", Language::Glsl}, {"HLSL9", Language::Hlsl9}, {"HLSL11", Language::Hlsl11}};
  formats::Shader shader{listed.name};
  for (const auto& [name, language] : languages) {
    shader.language = listed.type == name ? language : shader.language;
  }
  const std::string text = reader.project.read_text(listed.path);
  const std::size_t split = text.find(marker);
  reader.project.game.shaders.push_back(std::move(shader));
  reader.project.shaders.push_back(
      {text.substr(0, split),
       split == std::string::npos ? "" : text.substr(split + marker.size())});
}

void read_path(Reader& reader, const Listed& listed) {
  const XmlFile xml = reader.open(listed.path, "path");
  const Element root = xml.root();
  formats::Path path{listed.name, root.flag("kind"), root.flag("closed"),
                     std::clamp(root.integer("precision", 4), 0, 8)};
  for (const Element& point : root.child("points").children("point")) {
    const std::vector<float> numbers = point.numbers(3);
    path.points.push_back({numbers[0], numbers[1], numbers[2]});
  }
  reader.project.game.paths.push_back(std::move(path));
}

}  // namespace windlass::tools::project::gmx
