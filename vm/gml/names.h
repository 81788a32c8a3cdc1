#pragma once

#include <optional>
#include <string_view>

namespace windlass::formats {
struct Variable;
}

// The names that mean something to the machine itself.
namespace windlass::vm::gml {

/// The functions through which the compiler reaches into a running call.
enum class Intrinsic {
  This,
  Other,
  Global,
  NullObject,
  NewArray,
  NewObject,
  SetStatic,
  CopyStatic,
  TryHook,
  TryUnhook,
  FinishCatch,
  FinishFinally,
  Throw,
};

std::optional<Intrinsic> find_intrinsic(std::string_view name);

/// 3 for "argument3".
std::optional<int> argument_number(std::string_view name);

/// Whether a function is the body of a struct literal, or a variable is where the compiler puts it.
bool is_struct_literal(std::string_view name);

/// Whether the file says that GameMaker provides this variable.
bool is_marked_builtin(const formats::Variable& variable);

}  // namespace windlass::vm::gml
