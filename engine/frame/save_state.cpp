#include "engine/frame/save_state.h"

#include <zlib.h>

#include <utility>

#include "engine/files/buffer_saves.h"
#include "engine/files/sandbox.h"
#include "engine/game.h"
#include "engine/input/input.h"
#include "formats/base/error.h"
#include "formats/datawin/game_data.h"
#include "vm/core/state_stream.h"
#include "vm/gml/library/buffer.h"

// A save state file is the signature, three little-endian words (the version, the length of the
// game's name, the size of the snapshot), the name, and the snapshot compressed with zlib.
namespace windlass::engine {
namespace {

constexpr std::string_view state_signature = "Windlass state\r\n";
constexpr std::uint32_t state_file_version = 1;
constexpr std::size_t state_header_size = state_signature.size() + 12;
constexpr std::uint32_t max_snapshot_bytes = 1U << 30;
/// What deflate can reach at best.
constexpr std::size_t max_compression = 1032;

void append_word(std::vector<std::uint8_t>& bytes, std::size_t word) {
  for (int shift = 0; shift < 32; shift += 8) {
    bytes.push_back(static_cast<std::uint8_t>(word >> shift));
  }
}

std::uint32_t header_word(Bytes file, std::size_t index) {
  const Bytes word = file.subspan(state_signature.size() + 4 * index, 4);
  return word[0] | word[1] << 8 | word[2] << 16 | std::uint32_t{word[3]} << 24;
}

std::vector<std::uint8_t> unpack_state(const Game& game, Bytes file, const std::string& name) {
  if (file.size() < state_header_size || !as_text(file).starts_with(state_signature)) {
    fail("{}: this is not a Windlass save state", name);
  }
  if (header_word(file, 0) > state_file_version) {
    fail("{}: this save state has version {}, and needs a newer Windlass", name,
         header_word(file, 0));
  }
  const Bytes body = file.subspan(state_header_size);
  const std::uint32_t name_size = header_word(file, 1);
  uLongf size = header_word(file, 2);
  if (name_size > body.size() || size > max_snapshot_bytes ||
      size / max_compression > body.size()) {
    fail("{}: the save state is cut off or damaged in its header", name);
  }
  const std::string_view owner = as_text(body.first(name_size));
  if (owner != game.data().general.name) {
    fail("{}: this save state is of the game '{}', not of '{}'", name, owner,
         game.data().general.name);
  }
  std::vector<std::uint8_t> snapshot(size);
  const Bytes packed = body.subspan(name_size);
  if (uncompress(snapshot.data(), &size, packed.data(), packed.size()) != Z_OK ||
      size != snapshot.size()) {
    fail("{}: the save state is cut off or damaged", name);
  }
  return snapshot;
}

void load_saved_game(Game& game, Bytes saved, const std::string& file) {
  // The player's hands have not gone back to where they were.
  const Input input = game.topic<Input>();
  try {
    load_state_file(game, saved, file);
  } catch (const Error& error) {
    game.warn(fmt::format("game_load: {}", error.what()));
  }
  game.topic<Input>() = input;
}

}  // namespace

std::vector<std::uint8_t> take_snapshot(Game& game) { return vm::save_state(game); }

void restore_snapshot(Game& game, Bytes snapshot) {
  vm::load_state(game, snapshot, "the snapshot");
  game.finish_loading();
}

std::vector<std::uint8_t> make_state_file(Game& game) {
  const std::vector<std::uint8_t> snapshot = take_snapshot(game);
  if (snapshot.size() > max_snapshot_bytes) {
    fail("the game's state takes {} bytes, and a save state holds at most {}", snapshot.size(),
         max_snapshot_bytes);
  }
  const std::string& owner = game.data().general.name;
  std::vector<std::uint8_t> file(state_signature.begin(), state_signature.end());
  append_word(file, state_file_version);
  append_word(file, owner.size());
  append_word(file, snapshot.size());
  file.insert(file.end(), owner.begin(), owner.end());

  const std::size_t start = file.size();
  uLongf size = compressBound(snapshot.size());
  file.resize(start + size);
  if (compress2(&file[start], &size, snapshot.data(), snapshot.size(), Z_BEST_SPEED) != Z_OK) {
    fail("there is not enough memory to compress the save state");
  }
  file.resize(start + size);
  return file;
}

void load_state_file(Game& game, Bytes file, const std::string& name) {
  const std::vector<std::uint8_t> snapshot = unpack_state(game, file, name);
  const std::vector<std::uint8_t> before = take_snapshot(game);
  try {
    vm::load_state(game, snapshot, name);
    try {
      game.finish_loading();
    } catch (const Error& error) {
      fail("{}: {}", name, error.what());
    }
  } catch (...) {
    restore_snapshot(game, before);
    throw;
  }
}

void save_game(Game& game, const std::string& file) {
  game.topic<Sandbox>().write(file, make_state_file(game));
}

void load_game(Game& game, const std::string& file) {
  const std::optional<Blob> saved = game.topic<Sandbox>().read(file);
  if (!saved) {
    return;
  }
  load_saved_game(game, saved->bytes(), file);
}

bool follow_buffer_saves(Game& game) {
  const BufferSaves asked = std::exchange(game.topic<BufferSaves>(), {});
  for (const std::int32_t handle : asked.to_save) {
    if (vm::Buffer* buffer = game.topic<vm::Buffers>().find(handle)) {
      // Or each save would hold the one before.
      *buffer = {};
      *buffer = vm::Buffer::holding(make_state_file(game));
    }
  }
  const vm::Buffer* source = game.topic<vm::Buffers>().find(asked.to_load);
  if (source == nullptr) {
    return false;
  }
  // The buffer is part of the state, and must be there to be loaded again.
  vm::Buffer saved = *source;
  load_saved_game(game, saved.bytes, "the buffer");
  if (vm::Buffer* restored = game.topic<vm::Buffers>().find(asked.to_load)) {
    *restored = std::move(saved);
  }
  return true;
}

}  // namespace windlass::engine
