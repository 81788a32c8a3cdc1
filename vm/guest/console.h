#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace windlass::vm {

/// A guest's standard streams, and the rest of its process.
class Console {
 public:
  virtual ~Console() = default;

  virtual void write(std::string_view bytes) = 0;
  /// Without its LF or CR LF. Nothing at the end of the input.
  virtual std::optional<std::string> read_line() = 0;
  /// A diagnostic, for standard error.
  virtual void complain(std::string_view message) = 0;
  /// Shows what has been written but is still held back.
  virtual void flush() {}

  // Only the standard console lets a guest do these.
  virtual void wait(int /*milliseconds*/) {}
  virtual std::optional<std::string> environment_variable(const std::string& /*name*/) {
    return std::nullopt;
  }
};

/// This process's own streams.
Console& standard_console();

}  // namespace windlass::vm
