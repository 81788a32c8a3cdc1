#include "tools/mod/hooks/hooks.h"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <map>
#include <optional>
#include <utility>

#include "formats/base/error.h"
#include "formats/bytecode/encoding.h"
#include "formats/datawin/entry_names.h"
#include "tools/mod/hooks/code_edits.h"

namespace windlass::tools {
namespace {

using formats::DataType;
using formats::InstanceType;
using formats::Instruction;
using formats::Opcode;

/// Emits a fragment. recovery.cpp must know the shapes that it makes.
class CallEmitter {
 public:
  explicit CallEmitter(formats::GameEditor& editor) : editor_(editor) {}

  Fragment code;

  std::int32_t here() const { return static_cast<std::int32_t>(code.size()); }

  Instruction& emit(Opcode opcode, DataType type1 = DataType::Double, int low = 0) {
    code.push_back({opcode, type1});
    code.back().low = static_cast<std::int16_t>(low);
    return code.back();
  }

  /// Passes on as many arguments as there are, since reading one too many is an error. `then` takes
  /// the result off the stack.
  void call(const HookCall& hook, std::optional<Opcode> then) {
    std::vector<std::int32_t> to_end;
    for (int count = 0; count <= hook.arguments; ++count) {
      const bool last = count == hook.arguments;
      const std::int32_t skip = last ? -1 : skip_unless_count_is(count);
      for (int i = count - 1; i >= 0; --i) {
        push_argument(i);
      }
      emit(Opcode::Call, DataType::Int32, count).function = editor_.function(hook.function);
      if (then) {
        emit(*then, DataType::Variable);
      }
      if (!last) {
        to_end.push_back(here());
        emit(Opcode::Branch);
        code[skip].target = here();
      }
    }
    for (const std::int32_t jump : to_end) {
      code[jump].target = here();
    }
  }

  void set_global(const std::string& name, int value) {
    emit(Opcode::PushImmediate, DataType::Int16, value);
    Instruction& store =
        emit(Opcode::Pop, DataType::Variable, static_cast<int>(InstanceType::Global));
    store.type2 = DataType::Int32;
    store.variable = editor_.variable(name, InstanceType::Global);
  }

  void call_all(std::span<const HookCall> hooks) {
    for (const HookCall& hook : hooks) {
      call(hook, Opcode::Discard);
    }
  }

 private:
  bool modern() { return editor_.game().version.is_modern_gml(); }

  void push_builtin(std::string_view name) {
    const auto owner = modern() ? InstanceType::Builtin : InstanceType::Self;
    emit(Opcode::PushBuiltin, DataType::Variable, static_cast<int>(owner)).variable =
        editor_.variable(name, InstanceType::Self, true);
  }

  void push_argument(int index) {
    const std::string name = fmt::format("argument{}", index);
    if (modern()) {
      emit(Opcode::Push, DataType::Variable, static_cast<int>(InstanceType::Argument)).variable =
          editor_.variable(name, InstanceType::Builtin);
    } else {
      push_builtin(name);
    }
  }

  std::int32_t skip_unless_count_is(int count) {
    push_builtin("argument_count");
    emit(Opcode::PushImmediate, DataType::Int16, count);
    emit(Opcode::Cmp, DataType::Int32, static_cast<int>(formats::Comparison::Equal) << 8).type2 =
        DataType::Variable;
    emit(Opcode::BranchFalse);
    return here() - 1;
  }

  formats::GameEditor& editor_;
};

/// Replaces all of a nested function but the `exit` at its end.
void replace_body(formats::GameData& game, CodeId entry, Fragment body) {
  const FunctionCode function = function_code(game, entry);
  std::map<std::size_t, CodeEdit> edits;
  for (std::size_t i = function.start; i < function.code.size() && function.own[i + 1]; ++i) {
    edits[i].replacement = Fragment();
  }
  edits[function.start].prologue = std::move(body);
  edit_code(game, function.root, edits);
  game.code[function.root.index()].source = nullptr;
}

class HookInstaller {
 public:
  HookInstaller(formats::GameEditor& editor, CodeId entry)
      : editor_(editor), game_(editor.game()), function_(function_code(game_, entry)) {}

  void install(std::span<const HookCall> before, std::span<const HookCall> after) {
    std::map<std::size_t, CodeEdit> edits;
    CallEmitter prologue(editor_);
    prologue.call_all(before);
    edits[function_.start].prologue = std::move(prologue.code);
    const std::vector<Instruction>& old = function_.code;
    for (std::size_t i = 0; i <= old.size() && !after.empty(); ++i) {
      const bool is_end = i == old.size();
      if (function_.own[i] &&
          (is_end || old[i].opcode == Opcode::Exit || old[i].opcode == Opcode::Return)) {
        CallEmitter out(editor_);
        leave_withs(out, is_end ? 0 : open_withs(i), i);
        out.call_all(after);
        if (!is_end) {
          out.code.push_back(old[i]);
        }
        edits[i].replacement = std::move(out.code);
      }
    }
    edit_code(game_, function_.root, edits);
  }

 private:
  /// Old compilers exit from within a `with` and leave it to the runner to restore `self`.
  int open_withs(std::size_t exit) const {
    int open = 0;
    for (std::size_t i = 0; i < exit; ++i) {
      open += function_.own[i] && function_.code[i].opcode == Opcode::PushEnv &&
                      function_.code[i].target > static_cast<std::int64_t>(exit)
                  ? 1
                  : 0;
    }
    // A compiler that leaves one of them leaves them all.
    for (std::size_t i = exit; i > 0; --i) {
      const Instruction& earlier = function_.code[i - 1];
      if (earlier.opcode == Opcode::PopEnv && earlier.target < 0) {
        return 0;
      }
      if (earlier.opcode != Opcode::Discard && !(i == exit && formats::names_variable(earlier))) {
        break;
      }
    }
    return open;
  }

  void leave_withs(CallEmitter& out, int count, std::size_t exit) {
    const bool keeps_result = count > 0 && function_.code[exit].opcode == Opcode::Return;
    if (keeps_result) {
      Instruction& store =
          out.emit(Opcode::Pop, DataType::Variable, static_cast<int>(InstanceType::Local));
      store.type2 = function_.code[exit].type1;
      store.variable = result_local();
    }
    for (int i = 0; i < count; ++i) {
      out.emit(Opcode::PopEnv);
    }
    if (keeps_result) {
      out.emit(Opcode::Push, DataType::Variable, static_cast<int>(InstanceType::Local)).variable =
          result_local();
    }
  }

  VariableId result_local() {
    constexpr std::string_view name = "$$$$hooked$$$$";
    formats::CodeEntry& root = game_.code[function_.root.index()];
    if (root.local_names.empty()) {
      root.local_names.emplace_back("arguments");
    }
    if (root.local_names.back() != name) {
      root.local_names.emplace_back(name);
      root.local_slots.clear();
      root.local_count = static_cast<std::uint16_t>(root.local_names.size());
    }
    return editor_.local(name, static_cast<std::int32_t>(root.local_names.size() - 1));
  }

  formats::GameEditor& editor_;
  formats::GameData& game_;
  FunctionCode function_;
};

}  // namespace

int arguments_read_by(const formats::GameData& game, CodeId entry) {
  constexpr std::string_view stem = "argument";
  int count = 0;
  const FunctionCode function = function_code(game, entry);
  for (std::size_t i = 0; i < function.code.size(); ++i) {
    const Instruction& instruction = function.code[i];
    const std::string_view name =
        instruction.variable && function.own[i]
            ? std::string_view(game.variables[instruction.variable.index()].name)
            : "";
    int index = -1;
    if (name == stem || name == "argument_count") {
      index = max_hook_arguments;
    } else if (name.starts_with(stem)) {
      std::from_chars(name.data() + stem.size(), name.data() + name.size(), index);
    }
    count = std::max(count, std::min(index, max_hook_arguments - 1) + 1);
  }
  return count;
}

void install_hooks(formats::GameEditor& editor, CodeId entry, std::span<const HookCall> before,
                   std::span<const HookCall> after) {
  HookInstaller(editor, entry).install(before, after);
}

void forward_entry(formats::GameEditor& editor, CodeId entry, const HookCall& target) {
  CallEmitter out(editor);
  out.call(target, Opcode::Return);
  editor.replace_code(entry, std::move(out.code), {});
  editor.game().code[entry.index()].source = nullptr;
}

void move_code(formats::GameEditor& editor, CodeId entry, CodeId stub) {
  const formats::CodeEntry old = editor.game().code[entry.index()];
  editor.replace_code(stub, formats::decode_entry(editor.game(), entry), old.local_names);
  formats::CodeEntry& moved = editor.game().code[stub.index()];
  moved.local_count = std::max(moved.local_count, old.local_count);
  moved.local_slots = old.local_slots;
  moved.source = old.source;
}

std::string gate_flag(std::string_view entry_name) {
  std::string flag = fmt::format("__wrapped_{}", formats::short_entry_name(entry_name));
  std::ranges::replace_if(
      flag, [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
  return flag;
}

void install_gate(formats::GameEditor& editor, CodeId entry, const HookCall& wrapper) {
  formats::GameData& game = editor.game();
  const std::string flag = gate_flag(game.code[entry.index()].name);
  CallEmitter out(editor);
  // The variable does not exist at the first call, and only this function may read it then.
  out.emit(Opcode::Push, DataType::String).string = editor.string(flag);
  out.emit(Opcode::Conv, DataType::String).type2 = DataType::Variable;
  out.emit(Opcode::Call, DataType::Int32, 1).function = editor.function("variable_global_get");
  out.emit(Opcode::PushImmediate, DataType::Int16, 1);
  out.emit(Opcode::Cmp, DataType::Int32, static_cast<int>(formats::Comparison::NotEqual) << 8)
      .type2 = DataType::Variable;
  const std::int32_t gate = out.here();
  out.emit(Opcode::BranchFalse);
  out.call(wrapper, Opcode::Return);
  out.code[gate].target = out.here();
  out.set_global(flag, 0);
  const FunctionCode function = function_code(game, entry);
  edit_code(game, function.root, {{function.start, {std::move(out.code)}}});
}

void fill_stub(formats::GameEditor& editor, CodeId stub, const HookCall& target) {
  CallEmitter out(editor);
  out.call(target, Opcode::Return);
  replace_body(editor.game(), stub, std::move(out.code));
}

bool fill_stub_to_reenter(formats::GameEditor& editor, CodeId stub, CodeId entry, int arguments) {
  formats::GameData& game = editor.game();
  const std::string name = game.code[entry.index()].name;
  CallEmitter out(editor);
  out.set_global(gate_flag(name), 1);
  if (!formats::script_of_entry(name).empty()) {
    out.call({name, arguments}, Opcode::Return);
    replace_body(game, stub, std::move(out.code));
    return true;
  }
  for (std::size_t object = 0; object < game.objects.size(); ++object) {
    const std::vector<formats::Event>& events = game.objects[object].events;
    const auto event = std::ranges::find(events, entry, &formats::Event::code);
    if (event != events.end()) {
      for (const int number :
           {event->number, static_cast<int>(event->type), static_cast<int>(object)}) {
        out.emit(Opcode::Push, DataType::Int32).integer = number;
        out.emit(Opcode::Conv, DataType::Int32).type2 = DataType::Variable;
      }
      out.emit(Opcode::Call, DataType::Int32, 3).function = editor.function("event_perform_object");
      out.emit(Opcode::Discard, DataType::Variable);
      replace_body(game, stub, std::move(out.code));
      return true;
    }
  }
  return false;
}

void pass_arguments_on(formats::GameEditor& editor, CodeId root, std::string_view function,
                       const HookCall& target) {
  const std::vector<Instruction> code = formats::decode_entry(editor.game(), root);
  std::map<std::size_t, CodeEdit> edits;
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (code[i].low == 0 && called_name(editor.game(), code[i]) == function) {
      CallEmitter out(editor);
      out.call(target, std::nullopt);
      edits[i].replacement = std::move(out.code);
    }
  }
  edit_code(editor.game(), root, edits);
}

}  // namespace windlass::tools
