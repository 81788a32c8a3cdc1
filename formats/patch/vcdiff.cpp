#include "formats/patch/vcdiff.h"

#include <zlib.h>

namespace windlass::formats::vcdiff {

std::uint64_t take_number(PatchCursor& in) {
  std::uint64_t number = 0;
  for (int digits = 0; digits < 8; ++digits) {
    const std::uint8_t byte = in.byte();
    number = number << 7 | (byte & 0x7FU);
    if (byte < 0x80) {
      return number;
    }
  }
  fail("a number is too long");
}

void put_number(std::vector<std::uint8_t>& out, std::uint64_t number) {
  for (int shift = 56; shift > 0; shift -= 7) {
    if (number >> shift != 0) {
      out.push_back(static_cast<std::uint8_t>(number >> shift | 0x80));
    }
  }
  out.push_back(number & 0x7F);
}

std::uint32_t checksum_of(Bytes window) {
  return static_cast<std::uint32_t>(adler32_z(1, window.data(), window.size()));
}

void AddressCache::remember(std::uint64_t address) {
  near_[next_near_++ % near_.size()] = address;
  same_[address % same_.size()] = address;
}

std::uint64_t AddressCache::take(PatchCursor& in, int mode, std::uint64_t here) {
  std::uint64_t address = 0;
  if (mode >= first_same_mode) {
    address = same_[(mode - first_same_mode) * 256 + in.byte()];
  } else if (mode >= first_near_mode) {
    address = near_[mode - first_near_mode] + take_number(in);
  } else {
    address = mode == here_mode ? here - take_number(in) : take_number(in);
  }
  if (address >= here) {
    fail("it copies what it has not made yet");
  }
  remember(address);
  return address;
}

int AddressCache::put(std::vector<std::uint8_t>& out, std::uint64_t address) {
  int mode = self_mode;
  std::uint64_t number = address;
  for (std::size_t i = 0; i < near_.size(); ++i) {
    if (address >= near_[i] && address - near_[i] < number) {
      mode = first_near_mode + static_cast<int>(i);
      number = address - near_[i];
    }
  }
  put_number(out, number);
  remember(address);
  return mode;
}

}  // namespace windlass::formats::vcdiff
