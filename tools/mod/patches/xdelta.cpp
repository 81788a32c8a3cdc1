#include "tools/mod/patches/xdelta.h"

#include <algorithm>

#include "formats/archive/archive.h"
#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/os.h"
#include "formats/base/text.h"
#include "formats/datawin/source_file.h"

namespace windlass::tools {
namespace {

/// Walks the headers of a patch, which are those of RFC 3284.
class DeltaHeaders {
 public:
  DeltaHeaders(Bytes patch, const std::string& name) : rest_(patch), name_(name) {}

  /// A few bytes of a patch can stand for gigabytes, so this comes before applying it.
  void check_result_size(std::uint64_t allowance) {
    skip_file_header();
    while (!rest_.empty()) {
      const std::uint64_t size = take_window();
      if (size > allowance) {
        fail(
            "{}: makes a far larger file than a game would be. If you trust it, apply it with "
            "xdelta3 yourself",
            name_);
      }
      allowance -= size;
    }
  }

 private:
  void skip_file_header() {
    constexpr std::uint8_t names_compressor = 1, has_code_table = 2, has_application_data = 4;
    const std::uint8_t flags = take(5)[4];
    take((flags & names_compressor) != 0 ? 1 : 0);
    take((flags & has_code_table) != 0 ? take_number() : 0);
    take((flags & has_application_data) != 0 ? take_number() : 0);
  }

  /// Gives the size of what the window makes.
  std::uint64_t take_window() {
    constexpr std::uint8_t copies_from_a_file = 3;
    if ((take(1)[0] & copies_from_a_file) != 0) {
      take_number();
      take_number();
    }
    return DeltaHeaders(take(take_number()), name_).take_number();
  }

  Bytes take(std::uint64_t size) {
    if (size > rest_.size()) {
      fail("{}: is damaged or is no xdelta patch. It ends in the middle of a part", name_);
    }
    const Bytes taken = rest_.first(size);
    rest_ = rest_.subspan(size);
    return taken;
  }

  std::uint64_t take_number() {
    constexpr std::uint64_t beyond_any_file = std::uint64_t{1} << 48;
    std::uint64_t number = 0;
    for (std::uint8_t digit = 0x80; digit >= 0x80;) {
      digit = take(1)[0];
      number = std::min(number << 7 | (digit & 0x7FU), beyond_any_file);
    }
    return number;
  }

  Bytes rest_;
  const std::string& name_;
};

}  // namespace

bool is_xdelta(const std::string& path) {
  return is_file(path) && (as_text(read_file(path).bytes()).starts_with("\xD6\xC3\xC4") ||
                           ascii_lower(path).ends_with(".xdelta"));
}

formats::GameData apply_xdelta(const formats::GameData& game, const std::string& patch) {
  const Blob delta = read_file(patch);
  const std::uint64_t allowance =
      (256 << 20) + 2 * game.source->bytes.size() + formats::max_expansion * delta.size();
  DeltaHeaders(delta.bytes(), patch)
      .check_result_size(std::min<std::uint64_t>(allowance, UINT32_MAX));
  // Copies, so that no name that a user chose can be taken for an option.
  const TemporaryFolder folder;
  const auto place = [&](std::string_view name) { return join_path(folder.path(), name); };
  write_file(place("old"), game.source->bytes.bytes());
  write_file(place("patch"), delta.bytes());
  // -D and -R keep it from starting the compressors that a patch may name.
  const auto status = os::run_program(
      {"xdelta3", "-d", "-D", "-R", "-s", place("old"), place("patch"), place("new")},
      place("log"));
  if (!status) {
    fail("{}: applying it needs the program xdelta3. Install it (on Debian: apt install xdelta3)",
         patch);
  }
  if (*status != 0) {
    const std::string log = read_text_file(place("log"));
    if (log.find("checksum mismatch") != std::string::npos ||
        log.find("source file too short") != std::string::npos) {
      fail(
          "{}: was made for another version of the game than {} (the checksum does not match). An "
          "xdelta patch fits only the very file that it was made from: use the release that the "
          "mod "
          "names, with no other mod applied",
          patch, game.path);
    }
    fail("{}: is damaged or is no xdelta patch. {}", patch, trim(log).substr(0, 300));
  }
  formats::GameData patched =
      formats::load_game(read_file(place("new")), game.path + " with " + patch);
  patched.folder = game.folder;
  patched.folder_owner = game.folder_owner;
  return patched;
}

}  // namespace windlass::tools
