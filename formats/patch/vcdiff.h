#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "formats/patch/codecs.h"

namespace windlass::formats::vcdiff {

// What the reader and the writer of RFC 3284 share. A patch is a header and windows. A window makes
// the next part of the target from three sections: new data, instructions and addresses.

/// The bits of the header's indicator. The last is xdelta3's own.
inline constexpr std::uint8_t has_compressor = 1, has_code_table = 2, has_application_data = 4;
/// The bits of a window's indicator. The last is xdelta3's own.
inline constexpr std::uint8_t copies_source = 1, copies_target = 2, has_checksum = 4;

enum Section : std::uint8_t { Data, Instructions, Addresses };
inline constexpr std::size_t section_count = 3;

/// Seven bits a byte, high first. The top bit says that more follow.
std::uint64_t take_number(PatchCursor& in);
void put_number(std::vector<std::uint8_t>& out, std::uint64_t number);

std::uint32_t checksum_of(Bytes window);

/// Recent addresses, against which the next can be written in few bytes (section 5.1).
class AddressCache {
 public:
  static constexpr int mode_count = 9;

  /// `here` is the address of the byte that is about to be made.
  std::uint64_t take(PatchCursor& in, int mode, std::uint64_t here);
  /// Gives the mode that it chose.
  int put(std::vector<std::uint8_t>& out, std::uint64_t address);

 private:
  static constexpr int self_mode = 0, here_mode = 1, first_near_mode = 2, first_same_mode = 6;

  void remember(std::uint64_t address);

  std::array<std::uint64_t, 4> near_{};
  std::array<std::uint64_t, std::size_t{3} * 256> same_{};
  std::size_t next_near_ = 0;
};

}  // namespace windlass::formats::vcdiff
