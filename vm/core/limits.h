#pragma once

#include <cstddef>

// What a script may ask for. Going beyond one of these is a run-time error.
namespace windlass::vm::limits {

inline constexpr std::size_t string_bytes = std::size_t{1} << 28;
/// Elements of one array, counting all the rows of a classic one.
inline constexpr std::size_t array_length = std::size_t{1} << 25;
/// Each index of a classic array is below this, and `a[i, j]` is `a[i * row_length + j]`.
inline constexpr std::size_t row_length = 32000;
/// Different names of variables, those that a script makes up while it runs included.
inline constexpr std::size_t symbols = std::size_t{1} << 24;

/// Calls under way.
inline constexpr std::size_t call_depth = 50000;
/// Of those, the ones that pass through a built-in or an event, and so use the processor's stack.
inline constexpr std::size_t native_depth = 1000;
/// Arguments, locals and temporaries of all calls under way.
inline constexpr std::size_t stack_values = std::size_t{1} << 20;
/// How deep a walk through arrays and structs may go, as in `string` or `json_stringify`.
inline constexpr std::size_t nesting = 256;

/// These raise a ScriptError for a size beyond the limit. Call them before allocating.
void check_string_bytes(std::size_t size);
void check_array_length(std::size_t length);

}  // namespace windlass::vm::limits
