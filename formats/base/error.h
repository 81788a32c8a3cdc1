#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

namespace windlass {

/// Bad input or a failed write. The text names the file, the place and the cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

[[noreturn]] void throw_error(fmt::string_view format, fmt::format_args arguments);

template <typename... Arguments>
[[noreturn]] void fail(fmt::format_string<const Arguments&...> format,
                       const Arguments&... arguments) {
  throw_error(format, fmt::make_format_args(arguments...));
}

}  // namespace windlass
