#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {

void transfer_strg(Codec& codec, GameData& game) {
  const auto transfer_string = [](Codec& c, std::string& text) {
    text.resize(c.count(text.size(), 1));
    c.raw(text.data(), text.size());
    char terminator = 0;
    c(terminator);
  };
  codec.list(game.strings, transfer_string, codec.version().at_least(2, 3, 1) ? 4 : 1);
}

}  // namespace windlass::formats
