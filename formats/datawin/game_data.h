#pragma once

#include <memory>
#include <string>
#include <vector>

#include "formats/datawin/code.h"
#include "formats/datawin/media.h"
#include "formats/datawin/objects.h"
#include "formats/datawin/room.h"
#include "formats/datawin/version.h"

namespace windlass::formats {

/// GEN8 and OPTN.
struct General {
  enum Flags : std::uint32_t {
    FullScreen = 0x01,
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
};

/// Opens GAME in any of its forms: a data file, its folder, or an archive.
GameData open_game(const std::string& path);

/// The sounds of an audiogroupN.dat file.
std::vector<Blob> read_audio_group(const Blob& file, const std::string& name);

/// The instructions of an entry that has no parent, with references resolved. Safe on many threads.
std::vector<Instruction> decode_entry(const GameData& game, CodeId entry);

}  // namespace windlass::formats
