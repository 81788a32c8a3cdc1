#include "vm/gml/names.h"

#include <charconv>
#include <utility>

#include "formats/datawin/code.h"
#include "formats/datawin/entry_names.h"

namespace windlass::vm::gml {

std::optional<Intrinsic> find_intrinsic(std::string_view name) {
  static constexpr std::pair<std::string_view, Intrinsic> intrinsics[] = {
      {"@@This@@", Intrinsic::This},
      {"@@Other@@", Intrinsic::Other},
      {"@@Global@@", Intrinsic::Global},
      {"@@NullObject@@", Intrinsic::NullObject},
      {"@@NewGMLArray@@", Intrinsic::NewArray},
      {"@@NewGMLObject@@", Intrinsic::NewObject},
      {"@@SetStatic@@", Intrinsic::SetStatic},
      {"@@CopyStatic@@", Intrinsic::CopyStatic},
      {"@@try_hook@@", Intrinsic::TryHook},
      {"@@try_unhook@@", Intrinsic::TryUnhook},
      {"@@finish_catch@@", Intrinsic::FinishCatch},
      {"@@finish_finally@@", Intrinsic::FinishFinally},
      {"@@throw@@", Intrinsic::Throw},
  };
  if (name.starts_with("@@")) {
    for (const auto& [spelling, intrinsic] : intrinsics) {
      if (name == spelling) {
        return intrinsic;
      }
    }
  }
  return std::nullopt;
}

std::optional<int> argument_number(std::string_view name) {
  constexpr std::string_view stem = "argument";
  constexpr unsigned named_arguments = 16;
  if (!name.starts_with(stem)) {
    return std::nullopt;
  }
  name.remove_prefix(stem.size());
  unsigned number = 0;
  const auto [end, problem] = std::from_chars(name.data(), name.data() + name.size(), number);
  const bool is_plain = problem == std::errc() && end == name.data() + name.size() &&
                        name.size() == (number < 10 ? 1U : 2U);
  return is_plain && number < named_arguments ? std::optional<int>(number) : std::nullopt;
}

bool is_struct_literal(std::string_view name) {
  return formats::without_script_prefix(name).starts_with("___struct___");
}

bool is_marked_builtin(const formats::Variable& variable) {
  return variable.slot == static_cast<int>(formats::InstanceType::Builtin);
}

}  // namespace windlass::vm::gml
