#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {

void transfer_scpt(Codec& codec, GameData& game) {
  codec.assets(game.scripts, [](Codec& c, Script& script) {
    // The sign bit marks a constructor, but -1 is no code.
    std::int32_t code = script.code.value | (script.is_constructor ? INT32_MIN : 0);
    c(script.name, code);
    script.is_constructor = code < -1;
    script.code = CodeId(script.is_constructor ? code & INT32_MAX : code);
  });
}

}  // namespace windlass::formats
