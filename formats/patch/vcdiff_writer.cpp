#include <algorithm>
#include <array>
#include <utility>

#include "formats/compression/djw.h"
#include "formats/compression/xz_stream.h"
#include "formats/patch/vcdiff.h"

namespace windlass::formats {
namespace {

using namespace vcdiff;

class VcdiffWriter {
 public:
  explicit VcdiffWriter(PatchCompression compression) : compression_(compression) {}

  std::vector<std::uint8_t> write(Bytes source, Bytes target) {
    // xdelta3 refuses windows above 16 MB.
    constexpr std::size_t window_size = 8 << 20;
    out_ = {0xD6, 0xC3, 0xC4, 0, 0};
    if (compression_ != PatchCompression::None) {
      out_.back() = has_compressor;
      out_.push_back(static_cast<std::uint8_t>(compression_));
    }
    const std::vector<Match> matches = find_matches(source, target);
    for (std::size_t start = 0; start == 0 || start < target.size(); start += window_size) {
      const std::size_t end = std::min(start + window_size, target.size());
      std::vector<Match> inside;
      for (const Match& match : matches) {
        const std::size_t from = std::max(match.target, start);
        const std::size_t to = std::min(match.target + match.size, end);
        if (from < to) {
          inside.push_back({from - start, match.source + (from - match.target), to - from});
        }
      }
      write_window(target.subspan(start, end - start), inside);
    }
    return std::move(out_);
  }

 private:
  using Sections = std::array<std::vector<std::uint8_t>, section_count>;

  /// `code` is that of the operation with a size that follows. The next ones have the sizes from
  /// `least` to `most`.
  static void put_operation(Sections& sections, int code, std::size_t size, std::size_t least,
                            std::size_t most) {
    const bool is_implied = size >= least && size <= most;
    sections[Instructions].push_back(
        static_cast<std::uint8_t>(code + (is_implied ? size - least + 1 : 0)));
    if (!is_implied) {
      put_number(sections[Instructions], size);
    }
  }

  static Sections make_sections(Bytes window, const std::vector<Match>& matches,
                                std::size_t segment_start) {
    constexpr int add_code = 1, first_copy_code = 19, codes_per_mode = 16;
    Sections sections;
    AddressCache cache;
    std::size_t done = 0;
    const auto add_until = [&](std::size_t end) {
      if (end > done) {
        put_operation(sections, add_code, end - done, 1, 17);
        sections[Data].insert(sections[Data].end(), window.data() + done, window.data() + end);
      }
    };
    for (const Match& match : matches) {
      add_until(match.target);
      const int mode = cache.put(sections[Addresses], match.source - segment_start);
      put_operation(sections, first_copy_code + codes_per_mode * mode, match.size, 4, 18);
      done = match.target + match.size;
    }
    add_until(window.size());
    return sections;
  }

  /// Gives a bit for each section that it compressed.
  std::uint8_t compress(Sections& sections) {
    constexpr std::size_t least_worthwhile = 100;
    std::uint8_t compressed = 0;
    for (std::size_t i = 0; i < section_count; ++i) {
      std::vector<std::uint8_t>& section = sections[i];
      if (compression_ != PatchCompression::None && section.size() >= least_worthwhile) {
        const std::vector<std::uint8_t> packed =
            compression_ == PatchCompression::Djw ? encode_djw(section) : streams_[i].pack(section);
        const std::size_t size = section.size();
        section.clear();
        put_number(section, size);
        section.insert(section.end(), packed.begin(), packed.end());
        compressed |= 1 << i;
      }
    }
    return compressed;
  }

  void write_window(Bytes window, const std::vector<Match>& matches) {
    std::size_t first = SIZE_MAX, end = 0;
    for (const Match& match : matches) {
      first = std::min(first, match.source);
      end = std::max(end, match.source + match.size);
    }
    Sections sections = make_sections(window, matches, first);
    std::vector<std::uint8_t> body;
    put_number(body, window.size());
    body.push_back(compress(sections));
    for (const auto& section : sections) {
      put_number(body, section.size());
    }
    const std::uint32_t checksum = checksum_of(window);
    for (const int shift : {24, 16, 8, 0}) {
      body.push_back(static_cast<std::uint8_t>(checksum >> shift));
    }
    for (const auto& section : sections) {
      body.insert(body.end(), section.begin(), section.end());
    }
    out_.push_back(matches.empty() ? has_checksum : has_checksum | copies_source);
    if (!matches.empty()) {
      put_number(out_, end - first);
      put_number(out_, first);
    }
    put_number(out_, body.size());
    out_.insert(out_.end(), body.begin(), body.end());
  }

  PatchCompression compression_;
  std::array<XzStream, section_count> streams_;
  std::vector<std::uint8_t> out_;
};

}  // namespace

std::vector<std::uint8_t> encode_vcdiff(Bytes source, Bytes target, PatchCompression compression) {
  return VcdiffWriter(compression).write(source, target);
}

}  // namespace windlass::formats
