#include "engine/system/platform.h"

#include <fmt/core.h>

#include <cstdio>

#include "engine/gpu/renderer.h"
#include "formats/base/terminal.h"

namespace windlass::engine {

formats::Image Platform::screenshot() { return renderer().screenshot(); }

void Platform::print(std::string_view line) { write_log_line(stdout, line); }

void Platform::warn(std::string_view line) {
  std::fflush(stdout);
  write_log_line(stderr, line);
}

void Platform::show_message(std::string_view text) { warn(fmt::format("message: {}", text)); }

bool Platform::ask_question(std::string_view text) {
  warn(fmt::format("question, answered yes: {}", text));
  return true;
}

std::optional<std::string> Platform::ask_text(std::string_view prompt, std::string_view initial) {
  warn(fmt::format("prompt, answered \"{}\": {}", initial, prompt));
  return std::string(initial);
}

std::optional<std::string> Platform::ask_file(std::string_view filter, std::string_view /*initial*/,
                                              bool for_saving) {
  warn(fmt::format("choice of a file to {}, cancelled: {}", for_saving ? "save" : "open", filter));
  return std::nullopt;
}

}  // namespace windlass::engine
