#pragma once

#include "tools/mod/json/properties.h"

namespace windlass::tools {

/// How long each frame of a sprite lasts, and the messages that it broadcasts.
void sprite_timing_fields(Fields& fields, formats::Sprite& sprite);

}  // namespace windlass::tools
