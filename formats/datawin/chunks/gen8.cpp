#include <algorithm>
#include <cstdlib>

#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {
namespace {

/// Knuth's subtractive generator, seeded as .NET seeds it.
class SubtractiveRandom {
 public:
  explicit SubtractiveRandom(std::int32_t seed) {
    auto previous = static_cast<std::int32_t>(
        161803398 - std::min<std::int64_t>(std::abs(std::int64_t{seed}), INT32_MAX));
    std::int32_t current = 1;
    state_[55] = previous;
    for (int i = 1; i < 55; ++i) {
      std::int32_t& slot = state_[21 * i % 55];
      slot = current;
      current = subtract(previous, current);
      previous = slot;
    }
    for (int round = 0; round < 4; ++round) {
      for (int i = 1; i <= 55; ++i) {
        state_[i] = subtract(state_[i], state_[1 + (i + 30) % 55]);
      }
    }
  }

  std::uint64_t next() {
    std::int32_t& slot = state_[1 + draws_ % 55];
    slot = std::min(subtract(slot, state_[1 + (draws_ + 21) % 55]), INT32_MAX - 1);
    ++draws_;
    return static_cast<std::uint32_t>(slot);
  }

 private:
  static std::int32_t subtract(std::int32_t a, std::int32_t b) {
    const auto difference = static_cast<std::int32_t>(std::int64_t{a} - b);
    return difference < 0 ? difference + INT32_MAX : difference;
  }

  std::array<std::int32_t, 56> state_{};
  int draws_ = 0;
};

std::uint64_t settings_checksum(const General& general, int bytecode, std::uint64_t salt) {
  const std::uint64_t time = general.timestamp - (general.stored.seal_is_early ? 1000 : 0);
  std::uint64_t shuffled = 0;
  for (const int byte : {0, 7, 1, 6, 2, 5, 3, 4}) {
    shuffled = shuffled << 8 | (time >> (8 * byte) & 0xFF);
  }
  const std::uint64_t id = static_cast<std::uint32_t>(general.game_id);
  const std::uint64_t width = std::uint64_t{general.flags} + general.window_width;
  const std::uint64_t height = std::uint64_t{general.flags} + general.window_height;
  return ~(shuffled ^ salt) ^ (id << 32 | id) ^
         (width << 48 | height << 32 | height << 16 | width) ^ bytecode;
}

/// Studio 2 hides a checksum of the settings among random numbers, at a place that depends on the
/// number of rooms.
std::array<std::uint64_t, 5> seal_of(const General& general, int bytecode) {
  SubtractiveRandom random(static_cast<std::int32_t>(general.timestamp));
  std::array<std::uint64_t, 5> seal{random.next() << 32};
  seal[0] |= random.next();
  const auto mixed = static_cast<std::int32_t>((general.timestamp & 0xFFFF) / 7 + general.game_id -
                                               general.window_width + general.room_order.size());
  for (int i = 0; i < 4; ++i) {
    if (i == std::abs(mixed % 4)) {
      seal[i + 1] = settings_checksum(general, bytecode, seal[0]);
    } else {
      seal[i + 1] = random.next();
      seal[i + 1] |= random.next() << 32;
    }
  }
  return seal;
}

}  // namespace

void transfer_gen8(Codec& codec, GameData& game) {
  General& general = game.general;
  General::Stored& stored = general.stored;
  auto bytecode = static_cast<std::uint8_t>(codec.version().bytecode);
  std::uint16_t padding = 0;
  codec(stored.debugger_disabled, bytecode, padding, stored.file_name, stored.configuration,
        general.last_instance_id, general.last_tile_id, general.game_id, stored.network_guid,
        general.name, stored.release, general.window_width, general.window_height, general.flags,
        stored.licence, general.timestamp, general.display_name, stored.targets,
        stored.function_classes, stored.steam_id);
  if (bytecode >= 14) {
    codec(stored.debugger_port);
  }
  codec.array(general.room_order);
  if (!codec.version().is_studio2()) {
    return;
  }
  if (!codec.reading()) {
    stored.seal = seal_of(general, bytecode);
  }
  codec(stored.seal, general.frames_per_second, stored.statistics);
  if (stored.seal != seal_of(general, bytecode)) {
    stored.seal_is_early = false;
  }
}

}  // namespace windlass::formats
