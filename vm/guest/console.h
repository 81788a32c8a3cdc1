#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace windlass::vm {

/// The standard streams of a guest that runs alone.
class Console {
 public:
  virtual ~Console() = default;

  virtual void write(std::string_view bytes) = 0;
  /// Without its LF or CR LF. Nothing at the end of the input.
  virtual std::optional<std::string> read_line() = 0;
  /// A diagnostic, for standard error.
  virtual void complain(std::string_view message) = 0;
  /// Shows what has been written, before a wait.
  virtual void flush() {}
};

/// This process's own streams.
Console& standard_console();

}  // namespace windlass::vm
