#include "formats/assets/kinds.h"

#include <array>
#include <utility>

#include "formats/datawin/game_data.h"

namespace windlass::formats {
namespace {

/// Reads one of a game's tables, whatever the type of its rows.
struct TableAccess {
  std::size_t (*count)(const GameData&);
  std::string_view (*name)(const GameData&, std::size_t);
};

template <auto table>
constexpr TableAccess rows_of = {[](const GameData& game) { return (game.*table).size(); },
                                 [](const GameData& game, std::size_t row) -> std::string_view {
                                   return (game.*table)[row].name;
                                 }};

constexpr TableAccess no_table = {[](const GameData&) { return std::size_t{0}; }, nullptr};
constexpr int no_number = -1;

struct KindRow {
  std::string_view name, folder, title;
  /// GameMaker's number for the kind. Release 2024.4 closed the gaps that backgrounds had left, and
  /// moved tile sets to the end.
  int old_number, new_number;
  TableAccess table;
};

/// In the order of AssetKind.
constexpr auto kind_rows = std::to_array<KindRow>({
    {"object", "objects", "Objects", 0, 0, rows_of<&GameData::objects>},
    {"sprite", "sprites", "Sprites", 1, 1, rows_of<&GameData::sprites>},
    {"sound", "sounds", "Sounds", 2, 2, rows_of<&GameData::sounds>},
    {"room", "rooms", "Rooms", 3, 3, rows_of<&GameData::rooms>},
    {"background", "backgrounds", "Backgrounds", 4, 13, rows_of<&GameData::backgrounds>},
    {"path", "paths", "Paths", 5, 4, rows_of<&GameData::paths>},
    {"script", "scripts", "Scripts", 6, 5, rows_of<&GameData::scripts>},
    {"font", "fonts", "Fonts", 7, 6, rows_of<&GameData::fonts>},
    {"timeline", "timelines", "Timelines", 8, 7, rows_of<&GameData::timelines>},
    {"shader", "shaders", "Shaders", 10, 8, rows_of<&GameData::shaders>},
    {"sequence", "sequences", "Sequences", 11, 9, rows_of<&GameData::sequences>},
    {"curve", "curves", "Animation curves", 12, 10, rows_of<&GameData::curves>},
    {"particles", "particles", "Particle systems", 13, 11, rows_of<&GameData::particle_assets>},
    {"audio_group", "audio_groups", "Audio groups", no_number, no_number,
     rows_of<&GameData::audio_groups>},
    {"instance", "instances", "Instances", 14, 14, no_table},
});
static_assert(kind_rows.size() == static_cast<std::size_t>(AssetKind::RoomInstance) + 1);

constexpr auto all_kinds = [] {
  std::array<AssetKind, kind_rows.size()> kinds{};
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    kinds[i] = static_cast<AssetKind>(i);
  }
  return kinds;
}();

constexpr int reference_index_bits = 24;

const KindRow& row_of(AssetKind kind) { return kind_rows[static_cast<std::size_t>(kind)]; }

bool is_renumbered(const Version& version) { return version.at_least(2024, 4); }

int reference_number(AssetKind kind, const Version& version) {
  return is_renumbered(version) ? row_of(kind).new_number : row_of(kind).old_number;
}

template <typename Predicate>
std::optional<AssetKind> first_kind(const Predicate& fits) {
  for (const AssetKind kind : all_kinds) {
    if (fits(kind)) {
      return kind;
    }
  }
  return std::nullopt;
}

}  // namespace

std::span<const AssetKind> table_kinds() {
  return std::span(all_kinds).first(all_kinds.size() - 1);
}

std::string_view kind_name(AssetKind kind) { return row_of(kind).name; }
std::string_view kind_folder(AssetKind kind) { return row_of(kind).folder; }
std::string_view kind_title(AssetKind kind) { return row_of(kind).title; }

std::optional<AssetKind> find_kind(std::string_view word) {
  return first_kind(
      [&](AssetKind kind) { return kind_name(kind) == word || kind_folder(kind) == word; });
}

int asset_type_number(AssetKind kind, const Version& version) {
  // Studio 2 gave tile sets a constant of their own, while references kept that of backgrounds.
  constexpr int asset_tiles = 9;
  if (kind == AssetKind::Background && version.is_studio2() && !is_renumbered(version)) {
    return asset_tiles;
  }
  return kind == AssetKind::RoomInstance ? no_number : reference_number(kind, version);
}

std::optional<AssetKind> kind_of_type_number(int number, const Version& version) {
  return first_kind(
      [&](AssetKind kind) { return number >= 0 && asset_type_number(kind, version) == number; });
}

std::optional<std::int32_t> encode_reference(Asset asset, const Version& version) {
  const int number = reference_number(asset.kind, version);
  return number == no_number ? std::nullopt
                             : std::optional(number << reference_index_bits | asset.index);
}

std::optional<Asset> decode_reference(std::int32_t operand, const Version& version) {
  const std::optional<AssetKind> found = first_kind([&](AssetKind kind) {
    return operand >= 0 && reference_number(kind, version) == operand >> reference_index_bits;
  });
  return found ? std::optional(Asset{*found, operand & ((1 << reference_index_bits) - 1)})
               : std::nullopt;
}

std::size_t asset_count(const GameData& game, AssetKind kind) {
  return row_of(kind).table.count(game);
}

std::string_view asset_name(const GameData& game, Asset asset) {
  const bool exists = asset.index >= 0 && std::cmp_less(asset.index, asset_count(game, asset.kind));
  return exists ? row_of(asset.kind).table.name(game, static_cast<std::size_t>(asset.index)) : "";
}

std::optional<Asset> find_asset(const GameData& game, AssetKind kind, std::string_view name) {
  const std::size_t count = name.empty() ? 0 : asset_count(game, kind);
  for (Asset asset{kind, 0}; std::cmp_less(asset.index, count); ++asset.index) {
    if (asset_name(game, asset) == name) {
      return asset;
    }
  }
  return std::nullopt;
}

std::unordered_map<std::string_view, Asset> assets_by_name(const GameData& game) {
  std::unordered_map<std::string_view, Asset> assets;
  for (const AssetKind kind : table_kinds()) {
    const std::size_t count = kind == AssetKind::Script ? 0 : asset_count(game, kind);
    for (Asset asset{kind, 0}; std::cmp_less(asset.index, count); ++asset.index) {
      assets.try_emplace(asset_name(game, asset), asset);
    }
  }
  assets.erase("");
  return assets;
}

}  // namespace windlass::formats
