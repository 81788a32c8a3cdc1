#include "tools/mod/code/code_merging.h"

#include <algorithm>
#include <utility>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/text.h"
#include "tools/mod/code/text_patch.h"

namespace windlass::tools {
namespace {

/// In Studio 1.4 a string can hold a carriage return only as it is. So where a file has bare line
/// feeds too, its carriage returns are no line ends of an editor and must stay.
std::string decode_code(Bytes bytes, const ModFile& file) {
  const std::string_view raw = as_text(bytes);
  bool has_bare_feed = false;
  for (auto at = raw.find('\n'); at != std::string_view::npos; at = raw.find('\n', at + 1)) {
    has_bare_feed = has_bare_feed || at == 0 || raw[at - 1] != '\r';
  }
  const bool is_plain = is_valid_utf8(raw) && raw.find('\0') == std::string_view::npos &&
                        !raw.starts_with("\xEF\xBB\xBF");
  return is_guest_file(file) || (file.ending == ".gml" && has_bare_feed && is_plain)
             ? std::string(raw)
             : decode_text(bytes);
}

bool is_original_text(OriginalCode& code, CodeId original, const EntryText& source) {
  try {
    return original && source.text == (source.is_assembly ? code.assembly(original)
                                                          : code.decompiled(original).text);
  } catch (const Error&) {
    // Code that is damaged can still be replaced.
    return false;
  }
}

/// Gathers the edits of several patches of one text.
class PatchMerger {
 public:
  PatchMerger(EntryBody body, const std::string& name)
      : body_(std::move(body)), name_(name), replacer_(body_.file) {}

  void add(const ModFile& patch) {
    // A patch that was made on top of another sees that one's result.
    if (std::any_of(authors_.begin(), authors_.end(),
                    [&](const ModFile* other) { return patch.mod->builds_on(*other->mod); })) {
      settle();
    }
    const auto earlier = static_cast<std::ptrdiff_t>(edits_.size());
    for (LineEdit& edit : locate(patch)) {
      if (std::find(edits_.begin(), edits_.begin() + earlier, edit) != edits_.begin() + earlier) {
        continue;
      }
      for (std::ptrdiff_t i = 0; i < earlier; ++i) {
        if (edits_[i].overlaps(edit)) {
          fail_conflict(
              *authors_[i], patch,
              fmt::format("line {} of {}", std::max(edit.first, edits_[i].first) + 1, name_));
        }
      }
      edits_.push_back(std::move(edit));
      authors_.push_back(&patch);
    }
    body_.file = &patch;
  }

  EntryBody finish() {
    settle();
    return std::move(body_);
  }

 private:
  std::vector<LineEdit> locate(const ModFile& patch) const {
    try {
      return locate_patch(body_.source.text, read_text_file(patch.path), patch.path);
    } catch (const Error& error) {
      if (replacer_ == nullptr) {
        throw;
      }
      fail("{}\nThe mods {} and {} conflict: {} replaces the code that this patch changes",
           error.what(), replacer_->mod->label(), patch.mod->label(), replacer_->path);
    }
  }

  void settle() {
    body_.source.text = apply_line_edits(body_.source.text, std::exchange(edits_, {}));
    authors_.clear();
  }

  EntryBody body_;
  const std::string& name_;
  const ModFile* replacer_;
  std::vector<LineEdit> edits_;
  std::vector<const ModFile*> authors_;
};

}  // namespace

bool is_guest_file(const ModFile& file) {
  return file.ending != ".gml" && file.ending != ".asm" && file.ending != ".patch";
}

std::optional<EntryBody> merge_entry(EditContext& context, OriginalCode& code, CodeId original,
                                     const std::string& name,
                                     const std::vector<const ModFile*>& files) {
  std::optional<EntryBody> body, unedited;
  std::vector<const ModFile*> patches;
  for (const ModFile* file : files) {
    if (file->ending == ".patch") {
      patches.push_back(file);
      continue;
    }
    const Blob bytes = read_file(file->path);
    EntryText source{decode_code(bytes.bytes(), *file), file->ending == ".asm"};
    // A file of an export that was not edited gives way to any other, and so conflicts with none.
    if (files.size() > 1 && !is_guest_file(*file) && is_original_text(code, original, source)) {
      unedited = {file, std::move(source)};
    } else {
      context.claim(*file, name, source.text);
      body = {file, std::move(source)};
      std::erase_if(patches,
                    [&](const ModFile* patch) { return file->mod->builds_on(*patch->mod); });
    }
  }
  if (patches.empty()) {
    return body ? body : unedited;
  }
  if (body && is_guest_file(*body->file)) {
    fail_conflict(*body->file, *patches[0], name);
  }
  PatchMerger merger(body ? *body : EntryBody{nullptr, code.decompiled(original)}, name);
  for (const ModFile* patch : patches) {
    merger.add(*patch);
  }
  return merger.finish();
}

}  // namespace windlass::tools
