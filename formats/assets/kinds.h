#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>

#include "formats/datawin/version.h"

namespace windlass::formats {

struct GameData;

/// Everything that GML can name by a bare word. To add a kind, add it here and to the table in
/// kinds.cpp. These values are our own: `asset_type_number` and `encode_reference` give
/// GameMaker's.
enum class AssetKind : std::uint8_t {
  Object,
  Sprite,
  Sound,
  Room,
  /// From Studio 2, a tile set.
  Background,
  Path,
  Script,
  Font,
  Timeline,
  Shader,
  Sequence,
  AnimationCurve,
  ParticleSystem,
  AudioGroup,
  /// An instance that is placed in a room. It has no table: its index is its id.
  RoomInstance,
};

struct Asset {
  AssetKind kind = AssetKind::Object;
  std::int32_t index = 0;

  bool operator==(const Asset&) const = default;
};

/// The kinds that a game has a table of, which are all but RoomInstance.
std::span<const AssetKind> table_kinds();

/// One word for the kind, such as "sprite" or "audio_group".
std::string_view kind_name(AssetKind kind);
/// Its folder in a mod, and its name for `windlass list`, such as "sprites".
std::string_view kind_folder(AssetKind kind);
/// Its heading in a list that people read, such as "Animation curves".
std::string_view kind_title(AssetKind kind);
/// Takes a kind's name or its folder.
std::optional<AssetKind> find_kind(std::string_view word);

/// What `asset_get_type` returns, or -1 for a kind that has no `asset_` constant.
int asset_type_number(AssetKind kind, const Version& version);
std::optional<AssetKind> kind_of_type_number(int number, const Version& version);

/// The operand of the `pushref` instruction for an asset: its kind's number in the top byte, and
/// its index below. Nothing for a kind that code names by a plain number.
std::optional<std::int32_t> encode_reference(Asset asset, const Version& version);
std::optional<Asset> decode_reference(std::int32_t operand, const Version& version);

std::size_t asset_count(const GameData& game, AssetKind kind);
/// Empty if there is no such asset, or if the file left it out.
std::string_view asset_name(const GameData& game, Asset asset);
/// Searches one table from its start.
std::optional<Asset> find_asset(const GameData& game, AssetKind kind, std::string_view name);

/// All assets but scripts, whose names follow the rules for functions. Of two assets with one name,
/// that of the earlier kind is kept. The keys point into `game`.
std::unordered_map<std::string_view, Asset> assets_by_name(const GameData& game);

}  // namespace windlass::formats
