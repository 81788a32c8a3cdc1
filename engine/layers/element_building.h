#pragma once

#include "engine/layers/element.h"
#include "engine/text/framed_text.h"
#include "formats/datawin/room.h"

namespace windlass::engine {

/// From the definitions that rooms and UI layers share. The elements have no id yet.
Element element_from(const formats::LayerSprite& sprite);
Element element_from(const formats::LayerSequence& sequence);
Element element_from(const formats::LayerText& text);

FramedText framed_text_of(const Element& element);

}  // namespace windlass::engine
