#include "vm/core/builtins.h"
#include "vm/gml/library/text_argument.h"

namespace windlass::vm {

void declare_messages(BuiltinTable& table) {
  table.add("show_debug_message", [](Host& host, const Value& message, Arguments values) {
    host.print(message.is_string() && !values.empty()
                   ? format_text(host, message.as_string(), values)
                   : to_text(host, message));
  });
  table.add("show_debug_message_ext", [](Host& host, const Text& pattern, Array& values) {
    host.print(format_text(host, pattern, std::vector(values.items)));
  });
  table.add("show_error", [](Host& host, const Value& message, std::optional<bool> /*abort*/) {
    raise("{}", to_text(host, message));
  });
}

}  // namespace windlass::vm
