#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "formats/datawin/code.h"
#include "formats/datawin/media.h"
#include "formats/datawin/modern_assets.h"
#include "formats/datawin/objects.h"
#include "formats/datawin/room.h"
#include "formats/datawin/ui_layer.h"
#include "formats/datawin/version.h"

namespace windlass::formats {

/// GEN8 and OPTN.
struct General {
  enum Flags : std::uint32_t {
    FullScreen = 0x01,
    VerticalSync = 0x02,
    Interpolate = 0x08,
    KeepAspect = 0x10,
    ShowCursor = 0x20,
    Resizable = 0x40,
    Borderless = 0x4000,
  };
  enum Options : std::uint64_t {
    FastCollisions = 1ULL << 26,
    OldCollisionRules = 1ULL << 27,
    CopyArraysOnWrite = 1ULL << 29,
    HideAudioErrors = 1ULL << 33,
    LegacyPrimitives = 1ULL << 35,
  };

  std::string name;
  std::string display_name;
  std::int32_t game_id = 0;
  std::int32_t last_instance_id = 100000;
  std::int32_t last_tile_id = 10000000;
  std::int32_t window_width = 640, window_height = 480;
  std::uint32_t flags = KeepAspect | ShowCursor;
  std::uint64_t options = 0;
  std::uint32_t window_colour = 0;
  std::uint64_t timestamp = 0;
  /// Studio 2 has one speed for all rooms.
  float frames_per_second = 0;
  std::vector<RoomId> room_order;
  /// Studio 1.4's macros, and settings such as `@@SleepMargin`.
  std::vector<NamedText> constants;

  /// What only the writer needs.
  struct Stored {
    std::uint8_t debugger_disabled = 1;
    std::string file_name;
    std::string configuration = "Default";
    Release release;
    std::array<std::uint8_t, 16> network_guid{};
    std::array<std::uint8_t, 20> licence{};
    std::uint64_t targets = 0, function_classes = 0;
    std::int32_t steam_id = 0, debugger_port = 6502;
    std::array<std::uint64_t, 5> seal{};
    bool seal_is_early = true;
    std::array<std::uint8_t, 20> statistics{};

    bool options_are_bits = true;
    std::uint32_t options_version = 2;
    std::int32_t scale = -1;
    std::array<std::uint32_t, 3> display_mode{};
    std::uint32_t vertical_sync = 0, priority = 0, loading_alpha = 255;
    std::array<RegionId, 3> loading_pictures{};

    bool operator==(const Stored&) const = default;
  } stored;

  bool operator==(const General&) const = default;
};

/// The file that a game came from, with all that the model leaves out.
struct SourceFile;

/// A compiled game: what the runner plays, the tools read, and mods change.
/// An asset that the file leaves out keeps its place in its table and has no name.
struct GameData {
  /// The data file, as errors name it.
  std::string path;
  /// Where the game's other files are.
  std::string folder;
  Version version;
  General general;
  /// False for a game that was compiled to native code.
  bool has_bytecode = true;

  std::vector<std::string> strings;
  std::vector<CodeEntry> code;
  std::vector<Variable> variables;
  std::vector<Function> functions;
  std::vector<Script> scripts;
  /// Run once, before the first room.
  std::vector<CodeId> global_scripts;
  std::vector<Extension> extensions;

  std::vector<Object> objects;
  std::vector<Room> rooms;
  std::vector<Path> paths;
  std::vector<Timeline> timelines;

  std::vector<Sprite> sprites;
  std::vector<Background> backgrounds;
  std::vector<Font> fonts;
  std::vector<Shader> shaders;
  std::vector<Region> regions;
  std::vector<TexturePage> textures;

  std::vector<Sound> sounds;
  std::vector<AudioGroup> audio_groups;
  /// WAV or Ogg files.
  std::vector<Blob> audio;

  /// Null for a game that was built from nothing.
  std::shared_ptr<const SourceFile> source;

  /// Run when the game ends.
  std::vector<CodeId> end_scripts;
  SlotCounts slot_counts;
  std::vector<AnimationCurve> curves;
  std::vector<Sequence> sequences;
  std::vector<ParticleAsset> particle_assets;
  std::vector<EmitterAsset> emitter_assets;
  std::vector<TextureGroup> texture_groups;
  std::vector<EmbeddedImage> embedded_images;
  std::vector<NamedText> filter_effects;
  std::vector<std::string> tags;
  std::vector<AssetTags> asset_tags;
  std::vector<std::string> feature_flags;

  /// What the loader had to skip, as sentences for the user.
  std::vector<std::string> warnings;
  /// Keeps `folder` on disk for a game that was unpacked from an archive.
  std::shared_ptr<const void> folder_owner;

  std::vector<UiNode> ui_layers;
};

/// Opens GAME in any of its forms: a data file, its folder, or an archive.
/// The environment variable WINDLASS_LAYOUT, such as `2023.8`, overrides the detected release.
GameData open_game(const std::string& path);

/// Reads a data file that is in memory. `path` is for errors; `folder` is left empty.
GameData load_game(const Blob& file, const std::string& path,
                   const std::optional<Release>& layout = {});

/// The picture file of a page, be it in the data file or beside it. For `decode_image`.
Blob read_texture(const GameData& game, TextureId page);

/// The sounds of an audiogroupN.dat file.
std::vector<Blob> read_audio_group(const Blob& file, const std::string& name);

/// The instructions of an entry that has no parent, with references resolved. Safe on many threads.
std::vector<Instruction> decode_entry(const GameData& game, CodeId entry);

}  // namespace windlass::formats
