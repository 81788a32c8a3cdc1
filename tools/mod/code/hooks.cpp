#include "tools/mod/code/hooks.h"

#include <algorithm>
#include <charconv>

#include "formats/base/error.h"
#include "formats/bytecode/encoding.h"

namespace windlass::tools {
namespace {

using formats::DataType;
using formats::InstanceType;
using formats::Instruction;
using formats::Opcode;

/// Emits instructions whose branch targets are final.
class CallEmitter {
 public:
  explicit CallEmitter(formats::GameEditor& editor) : editor_(editor) {}

  std::vector<Instruction> code;

  std::int32_t here() const { return static_cast<std::int32_t>(code.size()); }

  Instruction& emit(Opcode opcode, DataType type1 = DataType::Double, int low = 0) {
    code.push_back({opcode, type1});
    code.back().low = static_cast<std::int16_t>(low);
    return code.back();
  }

  /// Passes on as many arguments as there are, since reading one too many is an error. `then` takes
  /// the result off the stack.
  void call(const HookCall& hook, Opcode then) {
    std::vector<std::int32_t> to_end;
    for (int count = 0; count <= hook.arguments; ++count) {
      const bool last = count == hook.arguments;
      const std::int32_t skip = last ? -1 : skip_unless_count_is(count);
      for (int i = count - 1; i >= 0; --i) {
        push_argument(i);
      }
      emit(Opcode::Call, DataType::Int32, count).function = editor_.function(hook.function);
      emit(then, DataType::Variable);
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

class HookInstaller {
 public:
  HookInstaller(formats::GameEditor& editor, CodeId entry)
      : editor_(editor),
        game_(editor.game()),
        entry_(entry),
        root_(game_.code[entry.index()].parent ? game_.code[entry.index()].parent : entry),
        old_(formats::decode_entry(game_, root_)),
        out_(editor),
        moved_(old_.size() + 1),
        own_(old_.size() + 1, entry == root_) {
    find_own_instructions();
  }

  void install(std::span<const HookCall> before, std::span<const HookCall> after) {
    const std::size_t start = index_at(game_.code[entry_.index()].start_offset);
    std::vector<std::int32_t> entrances(old_.size() + 1), copied;
    for (std::size_t i = 0; i <= old_.size(); ++i) {
      entrances[i] = out_.here();
      if (i == start) {
        out_.call_all(before);
      }
      moved_[i] = out_.here();
      if (own_[i] && (i == old_.size() || old_[i].opcode == Opcode::Exit ||
                      old_[i].opcode == Opcode::Return)) {
        leave_withs(after.empty() || i == old_.size() ? 0 : open_withs(i), i);
        out_.call_all(after);
      }
      if (i < old_.size()) {
        copied.push_back(out_.here());
        out_.code.push_back(old_[i]);
      }
    }
    size_ = formats::assign_offsets(out_.code);
    for (std::size_t i = 0; i < old_.size(); ++i) {
      if (old_[i].target >= 0) {
        out_.code[copied[i]].target = moved_[old_[i].target];
      }
      if (is_try_offset(i)) {
        out_.code[copied[i]].integer = offset_of(moved_[index_at(old_[i].integer)]);
      }
    }
    for (const CodeId child : nested_) {
      std::uint32_t& offset = game_.code[child.index()].start_offset;
      offset = offset_of(entrances[index_at(offset)]);
    }
    game_.code[root_.index()].replacement =
        std::make_shared<const std::vector<Instruction>>(std::move(out_.code));
  }

 private:
  std::size_t index_at(std::int64_t offset) const {
    return std::partition_point(old_.begin(), old_.end(),
                                [&](const Instruction& i) { return i.offset < offset; }) -
           old_.begin();
  }

  std::uint32_t offset_of(std::int32_t index) const {
    return index < out_.here() ? out_.code[index].offset : size_;
  }

  /// A nested function lies between a branch and that branch's target.
  void find_own_instructions() {
    for (std::size_t i = 0; i < game_.code.size(); ++i) {
      if (game_.code[i].parent == root_) {
        nested_.push_back(CodeId::at(i));
      }
    }
    const auto offset = [&](CodeId id) { return game_.code[id.index()].start_offset; };
    std::sort(nested_.begin(), nested_.end(),
              [&](CodeId a, CodeId b) { return offset(a) < offset(b); });
    for (const CodeId child : nested_) {
      const std::size_t first = index_at(offset(child));
      if (first == 0 || old_[first - 1].opcode != Opcode::Branch ||
          old_[first - 1].target < static_cast<std::int64_t>(first)) {
        fail("cannot hook {}: the end of the function {} cannot be found",
             game_.code[entry_.index()].name, game_.code[child.index()].name);
      }
      std::fill(own_.begin() + static_cast<std::ptrdiff_t>(first),
                own_.begin() + old_[first - 1].target, child == entry_);
    }
  }

  /// Old compilers exit from within a `with` and leave it to the runner to restore `self`.
  int open_withs(std::size_t exit) const {
    int open = 0;
    for (std::size_t i = 0; i < exit; ++i) {
      open += own_[i] && old_[i].opcode == Opcode::PushEnv &&
                      old_[i].target > static_cast<std::int64_t>(exit)
                  ? 1
                  : 0;
    }
    // A compiler that leaves one of them leaves them all.
    for (std::size_t i = exit; i > 0; --i) {
      const Instruction& earlier = old_[i - 1];
      if (earlier.opcode == Opcode::PopEnv && earlier.target < 0) {
        return 0;
      }
      if (earlier.opcode != Opcode::Discard && !(i == exit && formats::names_variable(earlier))) {
        break;
      }
    }
    return open;
  }

  void leave_withs(int count, std::size_t exit) {
    const bool keeps_result = count > 0 && old_[exit].opcode == Opcode::Return;
    if (keeps_result) {
      Instruction& store =
          out_.emit(Opcode::Pop, DataType::Variable, static_cast<int>(InstanceType::Local));
      store.type2 = old_[exit].type1;
      store.variable = result_local();
    }
    for (int i = 0; i < count; ++i) {
      out_.emit(Opcode::PopEnv);
    }
    if (keeps_result) {
      out_.emit(Opcode::Push, DataType::Variable, static_cast<int>(InstanceType::Local)).variable =
          result_local();
    }
  }

  VariableId result_local() {
    constexpr std::string_view name = "$$$$hooked$$$$";
    formats::CodeEntry& root = game_.code[root_.index()];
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

  /// `try` pushes the offsets of its `finally` and its `catch` as numbers, each with a `conv`.
  bool is_try_offset(std::size_t i) const {
    const auto starts_try = [&](std::size_t at) {
      return at < old_.size() && old_[at].opcode == Opcode::Call &&
             game_.functions[old_[at].function.index()].name == "@@try_hook@@";
    };
    return old_[i].opcode == Opcode::Push && old_[i].type1 == DataType::Int32 &&
           old_[i].integer >= 0 && (starts_try(i + 2) || starts_try(i + 4));
  }

  formats::GameEditor& editor_;
  formats::GameData& game_;
  CodeId entry_, root_;
  std::vector<Instruction> old_;
  CallEmitter out_;
  /// Where a branch to each old instruction now leads.
  std::vector<std::int32_t> moved_;
  /// Whether an instruction, or the end, belongs to the hooked entry itself.
  std::vector<bool> own_;
  std::vector<CodeId> nested_;
  std::uint32_t size_ = 0;
};

}  // namespace

int arguments_read_by(const formats::GameData& game, CodeId entry) {
  constexpr std::string_view stem = "argument";
  int count = 0;
  for (const Instruction& instruction : formats::decode_entry(game, entry)) {
    const std::string_view name =
        instruction.variable ? std::string_view(game.variables[instruction.variable.index()].name)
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
}

}  // namespace windlass::tools
