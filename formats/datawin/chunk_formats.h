#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "formats/datawin/codec.h"
#include "formats/datawin/game_data.h"

namespace windlass::formats {

struct ChunkFormat {
  enum Traits : unsigned {
    /// A game can be played without it.
    Optional = 1,
    /// The model holds all that matters, so it may be written anew however it was laid out.
    Complete = 2,
    /// Part of every bytecode 16 game.
    Classic = 4,
  };

  std::string_view name;
  void (*transfer)(Codec& codec, GameData& game);
  /// Whether two games agree in all that this chunk holds.
  bool (*same)(const GameData& a, const GameData& b);
  unsigned traits = 0;
};

/// In the order of a file.
std::span<const ChunkFormat> chunk_formats();
/// Null for a chunk that is not understood.
const ChunkFormat* find_chunk_format(std::string_view name);
/// The chunks that GameMaker of the game's version writes, in order.
std::vector<std::string_view> chunks_of_new_file(const GameData& game);

// The layouts, in chunks/.
void transfer_gen8(Codec& codec, GameData& game);
void transfer_optn(Codec& codec, GameData& game);
void transfer_lang(Codec& codec, GameData& game);
void transfer_extn(Codec& codec, GameData& game);
void transfer_sond(Codec& codec, GameData& game);
void transfer_agrp(Codec& codec, GameData& game);
void transfer_audo(Codec& codec, GameData& game);
void transfer_sprt(Codec& codec, GameData& game);
void transfer_bgnd(Codec& codec, GameData& game);
void transfer_path(Codec& codec, GameData& game);
void transfer_scpt(Codec& codec, GameData& game);
void transfer_shdr(Codec& codec, GameData& game);
void transfer_font(Codec& codec, GameData& game);
void transfer_tmln(Codec& codec, GameData& game);
void transfer_objt(Codec& codec, GameData& game);
void transfer_feds(Codec& codec, GameData& game);
void transfer_acrv(Codec& codec, GameData& game);
void transfer_seqn(Codec& codec, GameData& game);
void transfer_tags(Codec& codec, GameData& game);
void transfer_feat(Codec& codec, GameData& game);
void transfer_room(Codec& codec, GameData& game);
void transfer_uilr(Codec& codec, GameData& game);
void transfer_embi(Codec& codec, GameData& game);
void transfer_psem(Codec& codec, GameData& game);
void transfer_psys(Codec& codec, GameData& game);
void transfer_tpag(Codec& codec, GameData& game);
void transfer_tgin(Codec& codec, GameData& game);
void transfer_txtr(Codec& codec, GameData& game);
void transfer_code(Codec& codec, GameData& game);
void transfer_vari(Codec& codec, GameData& game);
void transfer_func(Codec& codec, GameData& game);
void transfer_strg(Codec& codec, GameData& game);

// Records that several chunks share.
void transfer_actions(Codec& codec, CodeId& code, Origin& origin);
void transfer_curve_body(Codec& codec, AnimationCurve& curve);
void transfer_sequence(Codec& codec, Sequence& sequence);
void transfer_room_tile(Codec& codec, RoomTile& tile);
void transfer_instance(Codec& codec, RoomInstance& instance);
void transfer_layer_sprite(Codec& codec, LayerSprite& item);
void transfer_layer_sequence(Codec& codec, LayerSequence& item);
void transfer_layer_text(Codec& codec, LayerText& item);
void transfer_effect(Codec& codec, LayerEffect& effect);
void transfer_layer(Codec& codec, RoomLayer& layer);
/// The word that leads the chunks of Studio 2.
void transfer_chunk_version(Codec& codec);

}  // namespace windlass::formats
