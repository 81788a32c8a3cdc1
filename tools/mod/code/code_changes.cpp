#include "tools/mod/code/code_changes.h"

#include <algorithm>
#include <cctype>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/progress.h"
#include "formats/base/text.h"
#include "formats/catalogue/catalogue.h"
#include "formats/datawin/entry_names.h"
#include "tools/asm/assembler.h"
#include "tools/mod/code/code_merging.h"
#include "tools/mod/code/hooks.h"

namespace windlass::tools {
namespace {

struct EntryFiles {
  /// Replacements and patches.
  std::vector<const ModFile*> bodies;
  std::vector<const ModFile*> hooks;
};

struct PendingHook {
  const ModFile* file;
  /// The entry that holds its code, and the name that calls it.
  std::string entry, function;
};

struct HookedEntry {
  std::string name;
  std::vector<PendingHook> hooks;
  /// Of a guest program that takes the entry's place between the hooks.
  std::optional<PendingHook> guest_body;
};

class CodeChanger {
 public:
  CodeChanger(EditContext& context, const formats::GameData& base, AppliedMods& applied)
      : context_(context),
        editor_(context.editor),
        base_(base),
        original_(base),
        applied_(applied),
        sources_(context.inline_code) {
    for (const formats::OfficialVariable& variable : formats::official_variables()) {
      if (variable.releases.contains(base.version)) {
        builtin_variables_.emplace(variable.name);
      }
    }
  }

  void apply(const std::vector<const ModFile*>& files, const vm::BuiltinTable& builtins) {
    std::map<std::string, EntryFiles> entries;
    for (const ModFile* file : files) {
      EntryFiles& entry = entries[entry_name_of(*file)];
      (file->hook.empty() ? entry.bodies : entry.hooks).push_back(file);
    }
    Progress progress("Reading code", entries.size());
    for (const auto& [name, entry] : entries) {
      prepare(name, entry);
      progress.advance();
    }
    const std::vector<CompiledEntry> compiled =
        sources_.empty() ? std::vector<CompiledEntry>()
                         : compile_gml(context_.game, sources_, builtins);
    for (std::size_t i = 0; i < compiled.size(); ++i) {
      applied_.sources.push_back({sources_[i].file, sources_[i].text, compiled[i]});
    }
    for (const HookedEntry& entry : hooked_) {
      install(entry);
    }
    for (const auto& [name, file] : guests_) {
      applied_.guests.push_back({editor_.find_code(name), file->path, read_file(file->path)});
    }
  }

 private:
  bool modern() const { return base_.version.is_modern_gml(); }

  /// An event may be named in several ways. A patch of a nested function is one of its parent's
  /// text.
  std::string entry_name_of(const ModFile& file) {
    if (const std::string problem = editor_.entry_problem(file.stem); !problem.empty()) {
      fail("{}: {}", file.path, problem);
    }
    CodeId entry = editor_.find_entry(file.stem);
    if (entry && file.ending == ".patch" && context_.game.code[entry.index()].parent) {
      entry = context_.game.code[entry.index()].parent;
    }
    return entry ? context_.game.code[entry.index()].name : file.stem;
  }

  void prepare(const std::string& name, const EntryFiles& files) {
    const CodeId original = original_.find(name);
    const bool is_replaced =
        std::any_of(files.bodies.begin(), files.bodies.end(),
                    [](const ModFile* file) { return file->ending != ".patch"; });
    if (!original && !is_replaced && !files.bodies.empty()) {
      fail_missing(*files.bodies[0], name);
    }
    const std::optional<EntryBody> body =
        merge_entry(context_, original_, original, name, files.bodies);
    HookedEntry hooked{name};
    if (body && is_guest_file(*body->file) && !files.hooks.empty()) {
      sources_.push_back({name, body->file->path, ""});
      hooked.guest_body = add_hook_script(*body->file, name, "body");
    } else if (body) {
      warn_if_misspelt(*body->file, name, original);
      replace(name, *body, original);
    } else if (!original && name.starts_with(formats::event_entry_prefix)) {
      // A new event would hide the one that the object inherits.
      sources_.push_back({name, files.hooks[0]->path, "event_inherited();"});
    } else if (!original && name.starts_with(formats::room_entry_prefix)) {
      editor_.entry(name);
    }
    for (const ModFile* file : files.hooks) {
      hooked.hooks.push_back(add_hook_script(*file, name, file->hook));
    }
    if (!hooked.hooks.empty()) {
      hooked_.push_back(std::move(hooked));
    }
  }

  [[noreturn]] void fail_missing(const ModFile& file, const std::string& name) const {
    fail("{}: the game has no code entry {}{}", file.path, name,
         NearNames(name).among(base_.code).hint());
  }

  void warn_if_misspelt(const ModFile& file, const std::string& name, CodeId original) {
    constexpr std::string_view prefix = formats::script_entry_prefix;
    if (original || !name.starts_with(prefix)) {
      return;
    }
    const std::string script = name.substr(prefix.size());
    if (const std::string hint = NearNames(script).among(base_.scripts).hint(); !hint.empty()) {
      context_.warnings.push_back(
          fmt::format("{}: the game has no script {}, so it is added{}", file.path, script, hint));
    }
  }

  void assemble_file(const std::string& name, const std::string& text, const std::string& file) {
    assemble(editor_, editor_.entry(name), text, file,
             [&](std::string_view variable) { return builtin_variables_.contains(variable); });
  }

  void replace(const std::string& name, const EntryBody& body, CodeId original) {
    const std::string file = body.file->ending == ".patch"
                                 ? fmt::format("{} (after {})", name, body.file->path)
                                 : body.file->path;
    if (is_guest_file(*body.file)) {
      if (!original) {
        sources_.push_back({name, file, ""});
      }
      guests_.emplace_back(name, body.file);
    } else if (body.source.is_assembly) {
      assemble_file(name, body.source.text, file);
    } else {
      sources_.push_back({name, file, body.source.text});
    }
  }

  std::string fresh_script_name(const std::string& entry, const std::string& role) {
    std::string stem = fmt::format("{}_{}", role, entry.substr(entry.starts_with("gml_") ? 4 : 0));
    std::replace_if(
        stem.begin(), stem.end(),
        [](char c) { return std::isalnum(static_cast<unsigned char>(c)) == 0; }, '_');
    for (int number = 1;; ++number) {
      std::string name = fmt::format("{}_{}", stem, number);
      if (!original_.find(formats::script_entry_name(name)) && hook_names_.insert(name).second) {
        return name;
      }
    }
  }

  /// A hook is a script of its own, so that its locals and its `exit` are its own too.
  PendingHook add_hook_script(const ModFile& file, const std::string& hooked,
                              const std::string& role) {
    if (file.ending == ".patch" || (file.ending == ".asm" && modern())) {
      fail("{}: a hook of this game cannot be a {} file", file.path, file.ending);
    }
    const std::string name = fresh_script_name(hooked, role);
    const std::string script = formats::script_entry_name(name);
    const std::string text = is_guest_file(file) ? "" : read_text_file(file.path);
    if (is_guest_file(file)) {
      guests_.emplace_back(script, &file);
    }
    if (modern()) {
      sources_.push_back({formats::global_script_entry_name(name), file.path,
                          fmt::format("function {}() {{ {}\n}}\n", name, text)});
      return {&file, formats::global_script_entry_name(name), script};
    }
    if (file.ending == ".asm") {
      assemble_file(script, text, file.path);
    } else {
      sources_.push_back({script, file.path, text});
    }
    return {&file, script, name};
  }

  HookCall call_of(const PendingHook& hook, const std::string& hooked) {
    if (!hooked.starts_with(formats::script_entry_prefix)) {
      return {hook.function};
    }
    return {hook.function, is_guest_file(*hook.file)
                               ? max_hook_arguments
                               : arguments_read_by(context_.game, editor_.find_code(hook.entry))};
  }

  void install(const HookedEntry& hooked) {
    // Only now are the functions known that the mods' own scripts define.
    const CodeId entry = editor_.find_entry(hooked.name);
    if (!entry) {
      fail_missing(*hooked.hooks[0].file, hooked.name);
    }
    const CodeId parent = context_.game.code[entry.index()].parent;
    if (hooked.guest_body) {
      if (parent) {
        fail("{}: a function that a guest program replaces cannot also have hooks",
             hooked.guest_body->file->path);
      }
      forward_entry(editor_, entry, call_of(*hooked.guest_body, hooked.name));
    }
    std::vector<HookCall> before, after;
    for (const PendingHook& hook : hooked.hooks) {
      (hook.file->hook == "before" ? before : after).push_back(call_of(hook, hooked.name));
    }
    install_hooks(editor_, entry, before, after);
    // Its offsets have moved.
    std::erase_if(applied_.sources, [&](const ModSource& source) {
      return source.compiled.entry == (parent ? parent : entry);
    });
  }

  EditContext& context_;
  formats::GameEditor& editor_;
  const formats::GameData& base_;
  OriginalCode original_;
  AppliedMods& applied_;
  std::vector<GmlSource> sources_;
  std::vector<HookedEntry> hooked_;
  std::vector<std::pair<std::string, const ModFile*>> guests_;
  std::set<std::string, std::less<>> builtin_variables_, hook_names_;
};

}  // namespace

void apply_code(EditContext& context, const ModList& mods, const formats::GameData& base,
                const vm::BuiltinTable& builtins, AppliedMods& applied) {
  const std::vector<const ModFile*> files = files_in(mods, "code");
  if (files.empty() && context.inline_code.empty()) {
    return;
  }
  if (!base.has_bytecode) {
    fail("{}: was compiled to native code (YYC), so a mod cannot change its code", base.path);
  }
  CodeChanger(context, base, applied).apply(files, builtins);
}

}  // namespace windlass::tools
