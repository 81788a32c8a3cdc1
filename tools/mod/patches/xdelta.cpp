#include "tools/mod/patches/xdelta.h"

#include "formats/base/files.h"
#include "formats/datawin/source_file.h"
#include "formats/patch/patch.h"

namespace windlass::tools {

bool is_xdelta(const std::string& path) {
  return is_file(path) &&
         (formats::patch_format_for_name(path) || formats::patch_format(read_file(path).bytes()));
}

formats::GameData apply_xdelta(const formats::GameData& game, const std::string& patch) {
  Blob result;
  try {
    result = Blob(formats::apply_patch(game.source ? game.source->bytes.bytes() : Bytes(),
                                       read_file(patch).bytes(), patch));
    // A patch that copies nothing fits any file, and an audio group begins as a data file does.
    const std::string_view start = as_text(result.bytes()).substr(0, 12);
    if (!start.starts_with("FORM") || start.ends_with("AUDO")) {
      throw formats::WrongPatchSource("what it makes is no data file");
    }
  } catch (const formats::WrongPatchSource&) {
    throw formats::WrongPatchSource(fmt::format(
        "{}: was made for another version of the game than {} (the checksum does not match). Such "
        "a patch fits only the very file "
        "that it was made from: use the release that the mod names, with no other mod applied",
        patch, game.path));
  }
  formats::GameData patched = formats::load_game(result, game.path + " with " + patch);
  patched.folder = game.folder;
  patched.folder_owner = game.folder_owner;
  return patched;
}

}  // namespace windlass::tools
