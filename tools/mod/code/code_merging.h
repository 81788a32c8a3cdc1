#pragma once

#include <optional>
#include <vector>

#include "tools/mod/code/entry_text.h"
#include "tools/mod/context/edit_context.h"

namespace windlass::tools {

/// What is to stand in an entry's place.
struct EntryBody {
  const ModFile* file = nullptr;
  /// Not used for the program of a guest machine.
  EntryText source;
  /// Whether the text is no one file's, as after a patch.
  bool is_merged = false;
};

bool is_guest_file(const ModFile& file);

/// Whether a file holds the whole of its entry.
bool is_replacement(const ModFile& file);

/// Merges the replacements, patches and additions that mods have for one entry. `original` is none
/// for a new entry. Gives nothing if they leave the entry as it is.
std::optional<EntryBody> merge_entry(EditContext& context, OriginalCode& code, CodeId original,
                                     const std::string& name,
                                     const std::vector<const ModFile*>& files);

}  // namespace windlass::tools
