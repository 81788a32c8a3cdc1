#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {

void transfer_tags(Codec& codec, GameData& game) {
  transfer_chunk_version(codec);
  codec.array(game.tags);
  codec.list(game.asset_tags, [](Codec& c, AssetTags& row) {
    c(row.asset);
    c.array(row.tags);
  });
}

void transfer_feat(Codec& codec, GameData& game) {
  codec.align(4);
  codec.array(game.feature_flags);
}

void transfer_feds(Codec& codec, GameData& game) {
  transfer_chunk_version(codec);
  codec.list(game.filter_effects, [](Codec& c, NamedText& row) { c(row.name, row.value); });
}

}  // namespace windlass::formats
