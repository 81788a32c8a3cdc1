#include "tools/mod/xdelta.h"

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/os.h"
#include "formats/base/text.h"
#include "formats/datawin/source_file.h"

namespace windlass::tools {

bool is_xdelta(const std::string& path) {
  return is_file(path) && (as_text(read_file(path).bytes()).starts_with("\xD6\xC3\xC4") ||
                           ascii_lower(path).ends_with(".xdelta"));
}

formats::GameData apply_xdelta(const formats::GameData& game, const std::string& patch) {
  // Copies, so that no name that a user chose can be taken for an option.
  const TemporaryFolder folder;
  const auto place = [&](std::string_view name) { return join_path(folder.path(), name); };
  write_file(place("old"), game.source->bytes.bytes());
  write_file(place("patch"), read_file(patch).bytes());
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
