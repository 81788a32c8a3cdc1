#include <algorithm>
#include <array>
#include <utility>

#include "formats/compression/djw.h"
#include "formats/compression/xz_stream.h"
#include "formats/patch/vcdiff.h"

namespace windlass::formats {
namespace {

using namespace vcdiff;

struct Operation {
  enum Type : std::uint8_t { Nothing, Add, Run, Copy };

  Type type = Nothing;
  /// 0 if the size follows the instruction.
  int size = 0;
  int mode = 0;
};

using CodeTable = std::vector<std::array<Operation, 2>>;

/// Section 5.6: each byte of the instructions stands for one operation or two.
CodeTable default_code_table() {
  CodeTable table;
  const auto add_row = [&](Operation first, Operation second = {}) {
    table.push_back({first, second});
  };
  add_row({Operation::Run});
  for (int size = 0; size <= 17; ++size) {
    add_row({Operation::Add, size});
  }
  for (int mode = 0; mode < AddressCache::mode_count; ++mode) {
    for (int size = 3; size <= 18; ++size) {
      add_row({Operation::Copy, size == 3 ? 0 : size, mode});
    }
  }
  for (int mode = 0; mode < AddressCache::mode_count; ++mode) {
    for (int added = 1; added <= 4; ++added) {
      for (int copied = 4; copied <= (mode < 6 ? 6 : 4); ++copied) {
        add_row({Operation::Add, added}, {Operation::Copy, copied, mode});
      }
    }
  }
  for (int mode = 0; mode < AddressCache::mode_count; ++mode) {
    add_row({Operation::Copy, 4, mode}, {Operation::Add, 1});
  }
  return table;
}

struct Window {
  std::uint8_t flags = 0, compressed_sections = 0;
  /// Of the part of the source, or of the target so far, that it may copy from.
  std::uint64_t segment_size = 0, segment_start = 0;
  std::uint64_t size = 0;
  std::uint32_t checksum = 0;
  std::array<Bytes, section_count> sections;
};

Window take_window(PatchCursor& in) {
  Window window{in.byte()};
  if (window.flags > (copies_source | copies_target | has_checksum)) {
    fail("a window has unknown flags");
  }
  if ((window.flags & (copies_source | copies_target)) != 0) {
    window.segment_size = take_number(in);
    window.segment_start = take_number(in);
  }
  PatchCursor body(in.take(take_number(in)));
  window.size = take_number(body);
  window.compressed_sections = body.byte();
  const std::array sizes{take_number(body), take_number(body), take_number(body)};
  for (const std::uint8_t byte : body.take((window.flags & has_checksum) != 0 ? 4 : 0)) {
    window.checksum = window.checksum << 8 | byte;
  }
  for (std::size_t i = 0; i < section_count; ++i) {
    window.sections[i] = body.take(sizes[i]);
  }
  return window;
}

class VcdiffReader {
 public:
  VcdiffReader(Bytes source, std::uint64_t max_size) : source_(source), max_size_(max_size) {}

  std::vector<std::uint8_t> read(PatchCursor in) {
    read_header(in);
    std::uint64_t total = 0;
    for (PatchCursor ahead = in; !ahead.empty();) {
      total += take_window(ahead).size;
      if (total > max_size_) {
        throw PatchTooLarge();
      }
    }
    // A window may copy from the target, which therefore must not move.
    out_.reserve(total);
    while (!in.empty()) {
      make(take_window(in));
    }
    return std::move(out_);
  }

 private:
  void read_header(PatchCursor& in) {
    const Bytes header = in.take(5);
    if (header[3] != 0 || (header[4] & has_code_table) != 0) {
      fail("it is in a dialect of VCDIFF that xdelta3 does not write");
    }
    compression_ = static_cast<PatchCompression>((header[4] & has_compressor) != 0 ? in.byte() : 0);
    in.take((header[4] & has_application_data) != 0 ? take_number(in) : 0);
    if (in.empty()) {
      fail("it ends after its header");
    }
  }

  std::vector<std::uint8_t> unpack(const Window& window, std::size_t section) {
    PatchCursor in(window.sections[section]);
    const std::uint64_t size = take_number(in);
    // No byte of the target needs more than an instruction, a size and an address.
    if (size > 6 * window.size || size > max_size_) {
      throw PatchTooLarge();
    }
    if (compression_ == PatchCompression::Djw) {
      return decode_djw(in.rest(), size);
    }
    if (compression_ != PatchCompression::Lzma) {
      fail("it is compressed with neither LZMA nor DJW. Make it again with xdelta3 -S lzma");
    }
    return streams_[section].unpack(in.rest(), size);
  }

  Bytes segment_of(const Window& window) const {
    const Bytes whole = (window.flags & copies_target) != 0 ? Bytes(out_) : source_;
    if (window.segment_start + window.segment_size > whole.size()) {
      throw WrongPatchSource("it needs a longer one");
    }
    return whole.subspan(window.segment_start, window.segment_size);
  }

  /// Addresses count through the segment and then through the window itself.
  void copy(Bytes segment, std::size_t window_start, std::uint64_t address, std::uint64_t size) {
    const std::size_t at = out_.size();
    out_.resize(at + size);
    std::uint64_t done = 0;
    if (address < segment.size()) {
      done = std::min<std::uint64_t>(size, segment.size() - address);
      std::copy_n(segment.data() + address, done, out_.data() + at);
    }
    // Byte by byte, since a copy may overlap what it makes.
    for (; done < size; ++done) {
      out_[at + done] = out_[window_start + address + done - segment.size()];
    }
  }

  void make(Window window) {
    static const CodeTable table = default_code_table();
    std::array<std::vector<std::uint8_t>, section_count> unpacked;
    for (std::size_t i = 0; i < section_count; ++i) {
      if ((window.compressed_sections >> i & 1) != 0) {
        window.sections[i] = unpacked[i] = unpack(window, i);
      }
    }
    const Bytes segment = segment_of(window);
    const std::size_t start = out_.size();
    PatchCursor data(window.sections[Data]), instructions(window.sections[Instructions]),
        addresses(window.sections[Addresses]);
    AddressCache cache;
    while (!instructions.empty()) {
      for (const Operation& operation : table[instructions.byte()]) {
        if (operation.type == Operation::Nothing) {
          continue;
        }
        const std::uint64_t size = operation.size != 0 ? operation.size : take_number(instructions);
        const std::uint64_t made = out_.size() - start;
        if (size > window.size - made) {
          fail("a window makes more than its stated size");
        }
        if (operation.type == Operation::Copy) {
          copy(segment, start, cache.take(addresses, operation.mode, segment.size() + made), size);
        } else if (operation.type == Operation::Run) {
          out_.insert(out_.end(), size, data.byte());
        } else {
          const Bytes added = data.take(size);
          out_.insert(out_.end(), added.begin(), added.end());
        }
      }
    }
    if (out_.size() - start != window.size) {
      fail("a window makes less than its stated size");
    }
    if ((window.flags & has_checksum) != 0 &&
        checksum_of(Bytes(out_).subspan(start)) != window.checksum) {
      throw WrongPatchSource("the checksum does not match");
    }
  }

  Bytes source_;
  std::uint64_t max_size_;
  PatchCompression compression_ = PatchCompression::None;
  /// Each kind of section is one stream through all the windows.
  std::array<XzStream, section_count> streams_;
  std::vector<std::uint8_t> out_;
};

}  // namespace

std::vector<std::uint8_t> decode_vcdiff(Bytes source, Bytes patch, std::uint64_t max_size) {
  return VcdiffReader(source, max_size).read(PatchCursor(patch));
}

}  // namespace windlass::formats
