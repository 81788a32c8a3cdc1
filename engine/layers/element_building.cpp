#include "engine/layers/element_building.h"

namespace windlass::engine {
namespace {

template <typename Definition>
Element animated_element_from(const Definition& definition, Element::Type type,
                              std::int32_t asset) {
  Element element{.type = type, .asset = asset};
  element.name = definition.name;
  element.x = definition.x;
  element.y = definition.y;
  element.scale_x = definition.scale_x;
  element.scale_y = definition.scale_y;
  element.angle = definition.rotation;
  element.frame = definition.frame;
  element.speed = definition.speed;
  element.set_colour(definition.colour);
  return element;
}

}  // namespace

Element element_from(const formats::LayerSprite& sprite) {
  return animated_element_from(sprite, Element::Type::Sprite, sprite.sprite.value);
}

Element element_from(const formats::LayerSequence& sequence) {
  return animated_element_from(sequence, Element::Type::Sequence, sequence.sequence.value);
}

Element element_from(const formats::LayerText& text) {
  Element element{.type = Element::Type::Text, .asset = text.font.value};
  element.name = text.name;
  element.text = text.text;
  element.x = text.x;
  element.y = text.y;
  element.scale_x = text.scale_x;
  element.scale_y = text.scale_y;
  element.angle = text.rotation;
  element.origin_x = text.origin_x;
  element.origin_y = text.origin_y;
  element.frame_width = text.frame_width;
  element.frame_height = text.frame_height;
  element.align_x = text.alignment & 0xFF;
  element.align_y = text.alignment >> 8 & 0xFF;
  element.line_spacing = text.line_spacing;
  element.character_spacing = text.character_spacing;
  element.paragraph_spacing = text.paragraph_spacing;
  element.wrap_mode = text.wrap_mode;
  element.frame_origin = text.origin;
  element.wraps = text.wrap;
  element.set_colour(text.colour);
  return element;
}

FramedText framed_text_of(const Element& element) {
  return {.text = element.text,
          .font = FontId(element.asset),
          .frame = {element.frame_width, element.frame_height},
          .wraps = element.wraps,
          .splits_words = element.wrap_mode == 1,
          .align_x = element.align_x,
          .align_y = element.align_y,
          .character_spacing = element.character_spacing,
          .line_spacing = element.line_spacing,
          .paragraph_spacing = element.paragraph_spacing,
          .anchor = element.frame_origin,
          .origin = {element.origin_x, element.origin_y}};
}

}  // namespace windlass::engine
