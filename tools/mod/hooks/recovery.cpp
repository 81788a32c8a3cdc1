#include "tools/mod/hooks/recovery.h"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "formats/base/error.h"
#include "formats/base/text.h"
#include "formats/datawin/entry_names.h"
#include "tools/mod/hooks/code_edits.h"
#include "tools/mod/hooks/hooks.h"

namespace windlass::tools {
namespace {

using formats::GameData;
using formats::Instruction;
using formats::Opcode;
using Edits = std::map<std::size_t, CodeEdit>;

void erase_range(Edits& edits, std::size_t first, std::size_t end) {
  for (std::size_t i = first; i < end; ++i) {
    edits[i].replacement = Fragment();
  }
}

/// A hook is called once for each count of arguments, each call but the last behind a test of
/// `argument_count`. Given the call with none, this is the range of them all.
std::pair<std::size_t, std::size_t> dispatch_range(const GameData& game,
                                                   const std::vector<Instruction>& code,
                                                   std::size_t call, std::size_t trailing) {
  constexpr std::size_t test_length = 4;
  const std::size_t after = call + 1 + trailing;
  const VariableId tested = call >= test_length ? code[call - test_length].variable : VariableId();
  const bool is_tested = tested.within(game.variables) &&
                         game.variables[tested.index()].name == "argument_count" &&
                         after < code.size() && code[after].opcode == Opcode::Branch &&
                         code[after].target > static_cast<std::int64_t>(after) &&
                         code[call - 1].target == static_cast<std::int64_t>(after + 1) &&
                         code[code[after].target - 1 - trailing].function == code[call].function;
  return is_tested ? std::pair<std::size_t, std::size_t>(call - test_length, code[after].target)
                   : std::pair(call, std::min(after, code.size()));
}

/// Of the function's own calls of which the name fits, in their order and each once.
template <typename Fits>
std::vector<std::string> calls_in(const GameData& game, CodeId entry, const Fits& fits) {
  std::vector<std::string> names;
  const FunctionCode function = function_code(game, entry);
  for (std::size_t i = 0; i < function.code.size(); ++i) {
    const std::string name(formats::without_script_prefix(called_name(game, function.code[i])));
    if (function.own[i] && fits(name) && std::ranges::count(names, name) == 0) {
      names.push_back(name);
    }
  }
  return names;
}

bool is_wrap(std::string_view name) { return hook_role(name) == "wrap"; }
bool is_any_hook(std::string_view name) { return !hook_role(name).empty(); }

/// The stub of a wrapping hook. None if it never calls `original`.
CodeId stub_of(formats::GameEditor& editor, CodeId wrapper) {
  const GameData& game = editor.game();
  // In a global script of its own, a function within the hook may be the caller.
  for (const Instruction& instruction : formats::decode_entry(game, root_of(game, wrapper))) {
    const std::string_view name = formats::without_script_prefix(called_name(game, instruction));
    if (is_stub_name(name)) {
      return editor.find_code(formats::script_entry_name(name));
    }
  }
  return {};
}

/// `function f() {`, the indented body and `}` become the body. What follows them stays.
std::string function_body(std::string_view text) {
  std::string body;
  bool is_inside = true;
  for (const std::string_view line : split_lines(text.substr(text.find('\n') + 1))) {
    if (is_inside && line == "}") {
      is_inside = false;
    } else {
      body.append(is_inside && line.starts_with("    ") ? line.substr(4) : line) += '\n';
    }
  }
  return body;
}

class HookRecovery {
 public:
  HookRecovery(GameData& game, const GameData& base) : game_(game), editor_(game), base_(base) {}

  RecoveredHooks run() {
    if (std::ranges::none_of(game_.functions,
                             [&](const formats::Function& row) { return is_new_hook(row.name); })) {
      return {};
    }
    std::vector<bool> is_hooked(game_.code.size());
    for (std::size_t i = 0; i < game_.code.size(); ++i) {
      const formats::CodeEntry& entry = game_.code[i];
      is_hooked[i] = !entry.parent && !entry.name.empty() &&
                     std::ranges::any_of(formats::decode_entry(game_, CodeId::at(i)),
                                         [&](const Instruction& one) {
                                           return is_new_hook(called_name(game_, one));
                                         });
    }
    for (std::size_t i = 0; i < is_hooked.size(); ++i) {
      const std::string_view name = formats::short_entry_name(game_.code[i].name);
      if (is_hooked[root_of(game_, CodeId::at(i)).index()] && !is_stub_name(name)) {
        unwrap(CodeId::at(i));
        unhook(CodeId::at(i));
      }
    }
    return std::move(result_);
  }

 private:
  CodeId script(std::string_view name) {
    return editor_.find_code(formats::script_entry_name(formats::without_script_prefix(name)));
  }

  bool is_new_hook(std::string_view function) {
    return is_any_hook(function) && script(function) &&
           base_names_.find(base_.code, game_.code[script(function).index()].name) < 0;
  }

  void note(CodeId hooked, const std::string& name) {
    result_.hooks.push_back(
        {game_.code[hooked.index()].name, std::string(hook_role(name)), script(name)});
    // With no parameters of its own it says `argument0`, which means the same in any game.
    game_.code[script(name).index()].argument_count = 0;
    retire(script(name));
  }

  void retire(CodeId entry) {
    result_.entries.insert(game_.code[entry.index()].name);
    result_.entries.insert(game_.code[root_of(game_, entry).index()].name);
  }

  /// Makes `original()` one call again.
  void collapse_stub_calls(CodeId root) {
    const std::vector<Instruction> code = formats::decode_entry(game_, root);
    Edits edits;
    for (std::size_t i = 0; i < code.size(); ++i) {
      if (code[i].low == 0 && is_stub_name(called_name(game_, code[i]))) {
        const auto [first, end] = dispatch_range(game_, code, i, 0);
        erase_range(edits, first, end);
        edits.erase(i);
      }
    }
    edit_code(game_, root, edits);
  }

  void unwrap(CodeId entry) {
    std::vector<std::string> wrappers = installed_hooks(editor_, entry);
    std::erase_if(wrappers, [](const std::string& name) { return !is_wrap(name); });
    // Without its stub, the code that an old game's hook replaced cannot be found.
    const auto can_go = [&](const std::string& name) {
      return is_new_hook(name) && (game_.version.is_modern_gml() || stub_of(editor_, script(name)));
    };
    if (wrappers.empty() || !std::ranges::all_of(wrappers, can_go)) {
      return;
    }
    std::ranges::reverse(wrappers);
    for (const std::string& name : wrappers) {
      note(entry, name);
      collapse_stub_calls(root_of(game_, script(name)));
      if (const CodeId stub = stub_of(editor_, script(name))) {
        retire(stub);
      }
    }
    if (game_.version.is_modern_gml()) {
      remove_gate(game_, entry);
    } else {
      move_code(editor_, stub_of(editor_, script(wrappers[0])), entry);
    }
  }

  void unhook(CodeId entry) {
    const auto fits = [&](std::string_view name) { return !is_wrap(name) && is_new_hook(name); };
    for (const std::string& name : calls_in(game_, entry, fits)) {
      note(entry, name);
    }
    const FunctionCode function = function_code(game_, entry);
    Edits edits;
    for (std::size_t i = 0; i < function.code.size(); ++i) {
      if (function.own[i] && function.code[i].low == 0 &&
          fits(called_name(game_, function.code[i]))) {
        const auto [first, end] = dispatch_range(game_, function.code, i, 1);
        erase_range(edits, first, end);
      }
    }
    if (!edits.empty()) {
      edit_code(game_, function.root, edits);
    }
  }

  GameData& game_;
  formats::GameEditor editor_;
  const GameData& base_;
  formats::NameIndex base_names_;
  RecoveredHooks result_;
};

}  // namespace

std::string_view hook_role(std::string_view function) {
  const std::string_view name = formats::without_script_prefix(function);
  const std::size_t split = name.find('_');
  for (const std::string_view role : {"before", "after", "wrap"}) {
    constexpr std::array kinds{"_Object_", "_Script_", "_GlobalScript_",
                               "_Room_",   "_RoomCC_", "_Timeline_"};
    if (name.substr(0, split) == role && split != std::string_view::npos && name.back() >= '0' &&
        name.back() <= '9' && std::ranges::any_of(kinds, [&](const char* kind) {
          return name.substr(split).starts_with(kind);
        })) {
      return role;
    }
  }
  return "";
}

std::string stub_name(int number) { return fmt::format("orig_{:03X}", number); }

bool is_stub_name(std::string_view function) {
  const std::string_view name = formats::without_script_prefix(function);
  return name.size() == 8 && name.starts_with("orig_") &&
         name.find_first_not_of("0123456789ABCDEF", 5) == std::string_view::npos;
}

std::vector<std::string> installed_hooks(formats::GameEditor& editor, CodeId entry) {
  std::vector<std::string> hooks = calls_in(editor.game(), entry, is_any_hook);
  for (std::size_t i = 0; i < hooks.size(); ++i) {
    const CodeId wrapper =
        is_wrap(hooks[i]) ? editor.find_code(formats::script_entry_name(hooks[i])) : CodeId();
    const CodeId stub = wrapper ? stub_of(editor, wrapper) : CodeId();
    for (std::string& inner :
         stub ? calls_in(editor.game(), stub, is_any_hook) : std::vector<std::string>()) {
      if (std::ranges::count(hooks, inner) == 0) {
        hooks.push_back(std::move(inner));
      }
    }
  }
  return hooks;
}

std::string remove_gate(GameData& game, CodeId entry) {
  // The flag's name and five instructions that test it; the calls; two that clear it.
  constexpr std::size_t branch = 5, closing = 2;
  const FunctionCode function = function_code(game, entry);
  const std::vector<Instruction>& code = function.code;
  const std::size_t start = function.start;
  if (start + branch >= code.size() || !code[start].string.within(game.strings) ||
      !game.strings[code[start].string.index()].starts_with(gate_flag("")) ||
      code[start + branch].target < static_cast<std::int64_t>(start + branch + 3)) {
    return "";
  }
  const std::size_t open = code[start + branch].target;
  std::string wrapper(called_name(game, code[open - 2]));
  Edits edits;
  erase_range(edits, start, std::min(open + closing, code.size()));
  edit_code(game, function.root, edits);
  return wrapper;
}

std::string hook_file_text(const std::string& decompiled, const formats::Version& version) {
  constexpr std::string_view original = "original";
  std::string text = version.is_modern_gml() ? function_body(decompiled) : decompiled;
  for (auto at = text.find("orig_"); at != std::string::npos; at = text.find("orig_", at + 1)) {
    if (is_stub_name(text.substr(at, original.size())) &&
        text.compare(at + original.size(), 1, "(") == 0) {
      text.replace(at, original.size(), original);
    }
  }
  return text;
}

RecoveredHooks recover_hooks(GameData& game, const GameData& base) {
  return HookRecovery(game, base).run();
}

}  // namespace windlass::tools
