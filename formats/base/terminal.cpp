#include "formats/base/terminal.h"

#include <string>

#include "formats/base/os.h"
#include "formats/base/text.h"

namespace windlass {
namespace {

/// The length of the escape, bell or C1 control code that the text begins with, or 0.
std::size_t escape_code_length(std::string_view text) {
  if (text.starts_with('\x1B') || text.starts_with('\a')) {
    return 1;
  }
  return text.size() > 1 && text[0] == '\xC2' && (text[1] & 0xE0) == 0x80 ? 2 : 0;
}

}  // namespace

void write_result(std::FILE* stream, std::string_view text) {
  if (text.empty()) {
    return;
  }
  if (!os::is_terminal(stream)) {
    std::fwrite(text.data(), 1, text.size(), stream);
    return;
  }
  std::string shown;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (!text.substr(i).starts_with("\r\n")) {
      shown += text[i];
    }
  }
  std::fputs(printable(shown).c_str(), stream);
}

void write_log_line(std::FILE* stream, std::string_view line) {
  std::string shown;
  while (!line.empty()) {
    const std::size_t length = escape_code_length(line);
    if (length == 0) {
      shown += line.front();
    } else {
      shown += printable(line.substr(0, length));
    }
    line.remove_prefix(length == 0 ? 1 : length);
  }
  write_result(stream, shown + '\n');
}

}  // namespace windlass
