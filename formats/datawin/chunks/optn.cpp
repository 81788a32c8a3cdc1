#include "formats/datawin/chunk_formats.h"
#include "formats/iff/iff.h"

namespace windlass::formats {
namespace {

/// The oldest files have a word for each bit of the options, in order, among the other settings.
void transfer_spelt_out_options(Codec& codec, General& general) {
  General::Stored& stored = general.stored;
  std::uint64_t bit = 1;
  const auto flags = [&](int count) {
    for (int i = 0; i < count; ++i, bit <<= 1) {
      bool set = (general.options & bit) != 0;
      codec(set);
      general.options |= set ? bit : 0;
    }
  };
  flags(5);
  codec(stored.scale);
  flags(2);
  codec(general.window_colour);
  flags(1);
  codec(stored.display_mode);
  flags(1);
  codec(stored.vertical_sync);
  flags(6);
  codec(stored.priority);
  flags(2);
  for (RegionId& picture : stored.loading_pictures) {
    codec(picture);
  }
  flags(1);
  codec(stored.loading_alpha);
  flags(6);
}

}  // namespace

void transfer_optn(Codec& codec, GameData& game) {
  constexpr std::uint32_t bits_mark = 0x80000000;
  General& general = game.general;
  General::Stored& stored = general.stored;
  if (codec.reading()) {
    stored.options_are_bits = word_at(codec.file().bytes(), codec.position()) == bits_mark;
  }
  if (stored.options_are_bits) {
    codec.constant(bits_mark);
    codec(stored.options_version, general.options, stored.scale, general.window_colour,
          stored.display_mode, stored.vertical_sync, stored.priority);
    for (RegionId& picture : stored.loading_pictures) {
      codec(picture);
    }
    codec(stored.loading_alpha);
  } else {
    transfer_spelt_out_options(codec, general);
  }
  codec.array(general.constants, 8, [](Codec& c, NamedText& row) { c(row.name, row.value); });
}

void transfer_lang(Codec& codec, GameData& /*game*/) {
  codec.constant(1);
  const std::uint64_t languages = codec.count(0, 8);
  const std::uint64_t entries = codec.count(0, 4);
  // The keys; then for each language its name, its region and its texts.
  for (std::uint64_t i = 0; i < entries + languages * (2 + entries); ++i) {
    std::string text;
    codec(text);
  }
}

}  // namespace windlass::formats
