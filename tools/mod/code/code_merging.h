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
};

bool is_guest_file(const ModFile& file);

/// Merges the replacements and patches that mods have for one entry. `original` is none for a new
/// entry. Gives nothing if there are no files.
std::optional<EntryBody> merge_entry(EditContext& context, OriginalCode& code, CodeId original,
                                     const std::string& name,
                                     const std::vector<const ModFile*>& files);

}  // namespace windlass::tools
