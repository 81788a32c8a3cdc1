#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "tools/mod/code/function_names.h"
#include "tools/mod/code/source_batch.h"
#include "tools/mod/hooks/hooks.h"

namespace windlass::tools {

/// The hooks of all mods, from their files to the calls in the hooked entries.
///
/// Each hook is a script of its own, so that its locals and its `exit` are its own too.
class HookSet {
 public:
  /// An entry's name, and the program of a guest machine or the assembly that it is to get.
  struct OtherCode {
    std::string entry;
    const ModFile* file = nullptr;
  };

  HookSet(EditContext& context, OriginalCode& original, SourceBatch& sources)
      : context_(context), original_(original), sources_(sources) {}

  /// `name` is that of an entry, or one for `find_functions`. `replaced` has the new text of the
  /// entries that the mods change.
  void add(const std::string& name, const ModFile& file,
           const std::map<std::string, std::string>& replaced);
  /// For a guest program that takes an entry's place between its hooks.
  void add_guest_body(const std::string& name, const ModFile& file);
  const std::vector<OtherCode>& other_code() const { return other_code_; }

  /// Once the sources are compiled.
  void install();

 private:
  struct Hook {
    const ModFile* file = nullptr;
    /// What it is on.
    std::string target;
    /// "before", "after", "wrap" or "body".
    std::string role;
    std::string script;
    /// Of a wrapping hook: the script that `original` calls.
    std::string stub;
    /// A string by which a later `patch` knows that the game has this very hook.
    std::string mark;
  };

  bool is_modern() const { return original_.game().version.is_modern_gml(); }
  std::string function_of(const std::string& script) const;
  CodeId entry_of(const std::string& script);
  std::string fresh_script_name(const std::string& target, const std::string& role);
  bool is_installed(CodeId entry, const ModFile& file, const std::string& digest,
                    const std::map<std::string, std::string>& replaced);
  void add_script(Hook hook, const std::vector<std::string>& parameters);
  std::string name_the_stub(Hook& hook, std::string text);
  void warn_of_lost_effects(const Hook& hook, const std::string& text,
                            const std::vector<std::string>& parameters);

  CodeId resolve(OriginalCode& changed, const Hook& hook);
  int arguments_for(CodeId entry, const Hook& hook);
  void install_on(CodeId entry, const std::vector<const Hook*>& hooks);
  void wrap(CodeId entry, const Hook& hook, int arguments, std::string& outermost);

  EditContext& context_;
  OriginalCode& original_;
  SourceBatch& sources_;
  std::vector<Hook> hooks_;
  std::vector<OtherCode> other_code_;
  std::set<std::string> taken_names_;
};

}  // namespace windlass::tools
