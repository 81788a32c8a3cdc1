#include "formats/datawin/chunk_formats.h"

#include <fmt/core.h>

#include <array>

#include "formats/datawin/layout.h"

namespace windlass::formats {
namespace {

template <auto... members>
bool same(const GameData& a, const GameData& b) {
  return ((a.*members == b.*members) && ...);
}

bool same_options(const GameData& a, const GameData& b) {
  return a.general.options == b.general.options && a.general.constants == b.general.constants &&
         a.general.window_colour == b.general.window_colour;
}

/// The three chunks are tied together by the reference chains.
constexpr auto same_code = same<&GameData::code, &GameData::variables, &GameData::functions>;

constexpr unsigned optional = ChunkFormat::Optional;
constexpr unsigned classic = ChunkFormat::Classic;
constexpr unsigned complete = ChunkFormat::Complete | ChunkFormat::Classic;

constexpr auto all_chunk_formats = std::to_array<ChunkFormat>({
    {"GEN8", transfer_gen8, same<&GameData::general>, classic},
    {"OPTN", transfer_optn, same_options, classic},
    {"LANG", transfer_lang, same<>, classic | optional},
    {"EXTN", transfer_extn, same<&GameData::extensions>, classic | optional},
    {"SOND", transfer_sond, same<&GameData::sounds>, classic},
    {"AGRP", transfer_agrp, same<&GameData::audio_groups>, classic},
    {"SPRT", transfer_sprt, same<&GameData::sprites>, classic},
    {"BGND", transfer_bgnd, same<&GameData::backgrounds>, classic},
    {"PATH", transfer_path, same<&GameData::paths>, classic},
    {"SCPT", transfer_scpt, same<&GameData::scripts>, classic},
    {"GLOB", [](Codec& codec, GameData& game) { codec.array(game.global_scripts); },
     same<&GameData::global_scripts>, classic},
    {"GMEN", [](Codec& codec, GameData& game) { codec.array(game.end_scripts); },
     same<&GameData::end_scripts>},
    {"SHDR", transfer_shdr, same<&GameData::shaders>, classic | optional},
    {"FONT", transfer_font, same<&GameData::fonts>, classic},
    {"TMLN", transfer_tmln, same<&GameData::timelines>, classic},
    {"OBJT", transfer_objt, same<&GameData::objects>, classic},
    {"FEDS", transfer_feds, same<&GameData::filter_effects>, optional},
    {"ACRV", transfer_acrv, same<&GameData::curves>, optional},
    {"SEQN", transfer_seqn, same<&GameData::sequences>, optional},
    {"TAGS", transfer_tags, same<&GameData::tags, &GameData::asset_tags>, optional},
    {"ROOM", transfer_room, same<&GameData::rooms>, classic},
    {"UILR", transfer_uilr, same<&GameData::ui_layers>, optional},
    {"DAFL", [](Codec&, GameData&) {}, same<>, classic},
    {"EMBI", transfer_embi, same<&GameData::embedded_images>, optional},
    {"PSEM", transfer_psem, same<&GameData::emitter_assets>, optional},
    {"PSYS", transfer_psys, same<&GameData::particle_assets>, optional},
    {"TPAG", transfer_tpag, same<&GameData::regions>, complete},
    {"TGIN", transfer_tgin, same<&GameData::texture_groups>, optional},
    {"CODE", transfer_code, same_code, complete},
    {"VARI", transfer_vari, same_code, complete},
    {"FUNC", transfer_func, same_code, complete},
    {"FEAT", transfer_feat, same<&GameData::feature_flags>, optional},
    {"STRG", transfer_strg, same<&GameData::strings>, complete},
    {"TXTR", transfer_txtr, same<&GameData::textures>, complete},
    {"AUDO", transfer_audo, same<&GameData::audio>, complete},
});

}  // namespace

std::span<const ChunkFormat> chunk_formats() { return all_chunk_formats; }

const ChunkFormat* find_chunk_format(std::string_view name) {
  for (const ChunkFormat& format : all_chunk_formats) {
    if (format.name == name) {
      return &format;
    }
  }
  return nullptr;
}

std::vector<std::string_view> chunks_of_new_file(const GameData& game) {
  const Version& version = game.version;
  std::vector<std::string_view> names;
  for (const ChunkFormat& format : all_chunk_formats) {
    const bool is_particles = format.name == "PSEM" || format.name == "PSYS";
    const Release since = first_release_with(format.name);
    if (format.name == "GMEN" ? !game.end_scripts.empty()
                              : version.release >= since && !(is_particles && version.long_term)) {
      names.push_back(format.name);
    }
  }
  return names;
}

void transfer_chunk_version(Codec& codec) {
  std::uint32_t version = 1;
  codec.align(4);
  codec(version);
  if (version != 1) {
    codec.refuse(fmt::format("its version is {}, and only 1 is known", version));
  }
}

}  // namespace windlass::formats
