#include <zlib.h>

#include "formats/iff/iff.h"
#include "formats/patch/codecs.h"

namespace windlass::formats {
namespace {

// A BPS patch is "BPS1", the sizes of source, target and metadata, the metadata, actions, and the
// CRC-32 of source, target and patch. An action is a number: its kind in two bits, then its length.
enum BpsAction : std::uint8_t { SourceRead, TargetRead, SourceCopy, TargetCopy };

std::uint32_t crc_of(Bytes bytes) {
  return static_cast<std::uint32_t>(crc32_z(0, bytes.data(), bytes.size()));
}

/// Seven bits a byte, low first. The top bit ends it, and each further byte adds one to its digit.
std::uint64_t take_bps_number(PatchCursor& in) {
  std::uint64_t number = 0;
  for (int shift = 0; shift < 56; shift += 7) {
    const std::uint8_t byte = in.byte();
    number += std::uint64_t{(byte & 0x7FU) + (shift > 0 ? 1U : 0U)} << shift;
    if (byte >= 0x80) {
      return number;
    }
  }
  fail("a number is too long");
}

void put_bps_number(std::vector<std::uint8_t>& out, std::uint64_t number) {
  for (; number >= 0x80; number = (number >> 7) - 1) {
    out.push_back(number & 0x7F);
  }
  out.push_back(static_cast<std::uint8_t>(number | 0x80));
}

/// A copy starts at a signed distance from where the last of its kind ended.
std::uint64_t take_bps_place(PatchCursor& in, std::uint64_t& position, std::uint64_t length) {
  const std::uint64_t step = take_bps_number(in);
  const std::uint64_t start = (step & 1) != 0 ? position - (step >> 1) : position + (step >> 1);
  position = start + length;
  return start;
}

}  // namespace

std::vector<std::uint8_t> decode_bps(Bytes source, Bytes patch, std::uint64_t max_size) {
  constexpr std::size_t footer = 12;
  if (patch.size() < 4 + footer ||
      crc_of(patch.first(patch.size() - 4)) != word_at(patch, patch.size() - 4)) {
    fail("it is cut off or damaged, as its own checksum shows");
  }
  PatchCursor in(patch.subspan(4, patch.size() - 4 - footer));
  if (take_bps_number(in) != source.size() ||
      crc_of(source) != word_at(patch, patch.size() - footer)) {
    throw WrongPatchSource("the checksum does not match");
  }
  const std::uint64_t size = take_bps_number(in);
  if (size > max_size) {
    throw PatchTooLarge();
  }
  in.take(take_bps_number(in));
  std::vector<std::uint8_t> out;
  std::uint64_t in_source = 0, in_target = 0;
  while (!in.empty()) {
    const std::uint64_t action = take_bps_number(in);
    const std::uint64_t length = (action >> 2) + 1;
    if (length > size - out.size()) {
      fail("it makes more than its stated size");
    }
    if ((action & 3) == TargetCopy) {
      const std::uint64_t from = take_bps_place(in, in_target, length);
      if (from >= out.size()) {
        fail("it copies what it has not made yet");
      }
      for (std::uint64_t i = 0; i < length; ++i) {
        out.push_back(out[from + i]);
      }
      continue;
    }
    PatchCursor from(source);
    if ((action & 3) != TargetRead) {
      from.take((action & 3) == SourceRead ? out.size() : take_bps_place(in, in_source, length));
    }
    const Bytes bytes = ((action & 3) == TargetRead ? in : from).take(length);
    out.insert(out.end(), bytes.begin(), bytes.end());
  }
  if (out.size() != size || crc_of(out) != word_at(patch, patch.size() - 8)) {
    fail("what it makes does not have the stated checksum");
  }
  return out;
}

std::vector<std::uint8_t> encode_bps(Bytes source, Bytes target) {
  std::vector<std::uint8_t> out{'B', 'P', 'S', '1'};
  for (const std::size_t size : {source.size(), target.size(), std::size_t{0}}) {
    put_bps_number(out, size);
  }
  std::vector<Match> matches = find_matches(source, target);
  matches.push_back({target.size()});
  std::size_t done = 0, in_source = 0;
  for (const Match& match : matches) {
    if (match.target > done) {
      const Bytes fresh = target.subspan(done, match.target - done);
      put_bps_number(out, (fresh.size() - 1) << 2 | TargetRead);
      out.insert(out.end(), fresh.begin(), fresh.end());
    }
    if (match.size > 0 && match.source == match.target) {
      put_bps_number(out, (match.size - 1) << 2 | SourceRead);
    } else if (match.size > 0) {
      put_bps_number(out, (match.size - 1) << 2 | SourceCopy);
      put_bps_number(out, match.source >= in_source ? (match.source - in_source) << 1
                                                    : (in_source - match.source) << 1 | 1);
      in_source = match.source + match.size;
    }
    done = match.target + match.size;
  }
  append_word(out, crc_of(source));
  append_word(out, crc_of(target));
  append_word(out, crc_of(out));
  return out;
}

}  // namespace windlass::formats
