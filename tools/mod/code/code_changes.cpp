#include "tools/mod/code/code_changes.h"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "formats/base/files.h"
#include "formats/base/progress.h"
#include "formats/catalogue/catalogue.h"
#include "formats/datawin/entry_names.h"
#include "tools/asm/assembler.h"
#include "tools/mod/code/code_checks.h"
#include "tools/mod/code/code_merging.h"
#include "tools/mod/code/hook_set.h"
#include "tools/mod/hooks/code_edits.h"

namespace windlass::tools {
namespace {

struct EntryFiles {
  /// Replacements, patches and additions.
  std::vector<const ModFile*> bodies;
  std::vector<const ModFile*> hooks;
};

class CodeChanger {
 public:
  CodeChanger(EditContext& context, const formats::GameData& base)
      : context_(context),
        editor_(context.editor),
        base_(base),
        original_(base),
        sources_(context),
        hooks_(context, original_, sources_) {}

  void compile(const std::vector<const ModFile*>& files, const vm::BuiltinTable& builtins) {
    for (const GmlSource& source : context_.inline_code) {
      sources_.add(source);
    }
    // In the order of the mods, also where two of them name one function differently.
    std::vector<std::pair<std::string, const ModFile*>> hooks;
    for (const ModFile* file : files) {
      context_.attempt([&] {
        const std::string name = entry_name_of(*file);
        (file->is_hook() ? entries_[name].hooks : entries_[name].bodies).push_back(file);
        if (file->is_hook()) {
          hooks.emplace_back(name, file);
        }
      });
    }
    Progress progress("Reading code", entries_.size());
    for (const auto& entry : entries_) {
      context_.attempt([&] { prepare(entry.first, entry.second); });
      progress.advance();
    }
    for (const auto& hook : hooks) {
      context_.attempt([&] { hooks_.add(hook.first, *hook.second, replaced_); });
    }
    for (const auto& [entry, file] : hooks_.other_code()) {
      if (is_guest_file(*file)) {
        guests_.emplace_back(entry, file);
      } else {
        assembly_.push_back({entry, file->path, file->read_text()});
      }
    }
    for (const GmlSource& source : assembly_) {
      assemble(editor_, editor_.entry(source.entry), source.text, source.file,
               [&](std::string_view variable) {
                 const formats::OfficialVariable* official =
                     formats::find_official_variable(variable);
                 return official != nullptr && official->releases.contains(base_.version);
               });
    }
    sources_.compile(builtins);
    warn_of_lost_functions(context_, base_);
    warn_of_missing_arguments(context_);
  }

  void finish(AppliedMods& applied) {
    hooks_.install();
    applied.sources = sources_.compiled_sources();
    std::ranges::stable_sort(guests_, {}, [](const auto& guest) { return guest.second->stem; });
    for (const auto& [name, file] : guests_) {
      applied.guests.push_back({editor_.find_code(name), file->path, read_file(file->path)});
    }
  }

 private:
  /// A renamed script or object keeps its old name until all is applied.
  std::string with_old_name(const std::string& entry) const {
    if (context_.old_names.empty()) {
      return entry;
    }
    const auto old_name = [&](std::string_view name) {
      const auto found = context_.old_names.find(std::string(name));
      return found == context_.old_names.end() ? "" : found->second;
    };
    for (formats::EventName reading : formats::event_readings(entry)) {
      if (const std::string object = old_name(reading.object); !object.empty()) {
        reading.object = object;
        return formats::event_entry_name(reading);
      }
    }
    const std::string script = old_name(formats::script_of_entry(entry));
    return script.empty() ? entry : formats::script_entry_name(script);
  }

  /// An event may be named in several ways. A change to the text of a nested function is one to its
  /// parent's.
  std::string entry_name_of(const ModFile& file) {
    std::string name = with_old_name(file.stem);
    // An export also holds the entries that nothing runs.
    const bool is_orphan =
        context_.keeps_numbers && is_replacement(file) && !editor_.entry_problem(name).empty();
    CodeId entry = is_orphan ? editor_.code(name) : editor_.find_entry(name);
    const bool is_path =
        !entry && (name.find('.') != std::string::npos || !name.starts_with("gml_"));
    if (is_path && file.is_hook()) {
      return name;
    }
    const std::vector<NamedFunction> found =
        is_path ? find_functions(original_, name) : std::vector<NamedFunction>();
    if (found.size() == 1 && base_.code[found[0].entry.index()].parent) {
      if (file.ending != ".patch") {
        fail(
            "{}: this function is part of {}. Replace that entry, or give the function a new body "
            "as {}.wrap.gml",
            file.path, base_.code[root_of(base_, found[0].entry).index()].name, file.stem);
      }
      entry = found[0].entry;
    } else if (const std::string problem = editor_.entry_problem(name); !problem.empty()) {
      fail("{}: {}", file.path, problem);
    }
    if (entry && !file.is_hook() && !is_replacement(file)) {
      const CodeId root = root_of(context_.game, entry);
      if (root != entry && (file.hook == "append" || file.hook == "prepend")) {
        context_.warn(
            "{}: is added to the text of {}, outside the function. Use a hook to add to the "
            "function",
            file.path, context_.game.code[root.index()].name);
      }
      entry = root;
    }
    return entry ? context_.game.code[entry.index()].name : name;
  }

  void prepare(const std::string& name, const EntryFiles& files) {
    const CodeId original = original_.find(name);
    const auto needs_text = [](const ModFile* file) {
      return file->ending == ".patch" || file->hook == "edits";
    };
    if (!original && std::ranges::any_of(files.bodies, needs_text) &&
        std::ranges::none_of(files.bodies,
                             [](const ModFile* file) { return is_replacement(*file); })) {
      fail("{}: the game has no code entry {}{}", files.bodies[0]->path, name,
           NearNames(name).among(base_.code).hint());
    }
    const std::optional<EntryBody> body =
        merge_entry(context_, original_, original, name, files.bodies);
    if (body && is_guest_file(*body->file) && !files.hooks.empty()) {
      sources_.add({name, body->file->path, ""});
      hooks_.add_guest_body(name, *body->file);
    } else if (body) {
      warn_if_misspelt(*body->file, name, original);
      replace(name, *body, original);
    } else if (original || files.hooks.empty() || !editor_.entry_problem(name).empty() ||
               name.find('.') != std::string::npos) {
      return;
    } else if (name.starts_with(formats::event_entry_prefix)) {
      sources_.add({name, "", default_event_code(name)});
    } else if (name.starts_with(formats::room_entry_prefix)) {
      editor_.entry(name);
    }
  }

  /// What happens where an object has no such event, which a new one would put an end to.
  std::string default_event_code(const std::string& name) {
    for (formats::EventName event : formats::event_readings(name)) {
      ObjectId object = editor_.find_object(event.object);
      if (!object || event.type != formats::EventType::Draw || event.number != "0") {
        continue;
      }
      while ((object = context_.game.objects[object.index()].parent)) {
        event.object = context_.game.objects[object.index()].name;
        const std::string inherited = formats::event_entry_name(event);
        if (editor_.find_entry(inherited) || entries_.contains(inherited)) {
          return "event_inherited();";
        }
      }
      return "if (sprite_exists(sprite_index)) draw_self();";
    }
    return "event_inherited();";
  }

  void warn_if_misspelt(const ModFile& file, const std::string& name, CodeId original) {
    const std::string_view script = formats::script_of_entry(name);
    const std::string hint = original || script.empty() || context_.is_build
                                 ? ""
                                 : NearNames(script).among(base_.scripts).hint();
    if (!hint.empty()) {
      context_.warn("{}: the game has no script {}, so it is added{}", file.path, script, hint);
    }
  }

  void replace(const std::string& name, const EntryBody& body, CodeId original) {
    const std::string file =
        body.is_merged ? fmt::format("{} (after {})", name, body.file->path) : body.file->path;
    // Entries come in the order of their names.
    replaced_.insert_or_assign(replaced_.end(), name, body.source.text);
    if (is_guest_file(*body.file)) {
      if (!original) {
        sources_.add({name, file, ""});
      }
      guests_.emplace_back(name, body.file);
    } else if (body.source.is_assembly) {
      assembly_.push_back({name, file, body.source.text});
    } else {
      sources_.add({name, file, body.source.text});
    }
  }

  EditContext& context_;
  formats::GameEditor& editor_;
  const formats::GameData& base_;
  OriginalCode original_;
  SourceBatch sources_;
  HookSet hooks_;
  std::map<std::string, EntryFiles> entries_;
  std::map<std::string, std::string> replaced_;
  std::vector<GmlSource> assembly_;
  std::vector<std::pair<std::string, const ModFile*>> guests_;
};

}  // namespace

void apply_code(EditContext& context, const ModList& mods, const formats::GameData& base,
                const vm::BuiltinTable& builtins, AppliedMods& applied,
                const std::function<void()>& before_hooks) {
  const std::vector<const ModFile*> files = files_in(mods, "code");
  std::optional<CodeChanger> changer;
  bool is_compiled = false;
  if (!files.empty() || !context.inline_code.empty()) {
    if (!base.has_bytecode) {
      fail("{}: was compiled to native code (YYC), so a mod cannot change its code", base.path);
    }
    changer.emplace(context, base);
    context.attempt([&] {
      changer->compile(files, builtins);
      is_compiled = true;
    });
  }
  if (before_hooks) {
    before_hooks();
  }
  if (is_compiled) {
    changer->finish(applied);
  }
}

}  // namespace windlass::tools
