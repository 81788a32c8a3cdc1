#include "vm/gml/library/json_values.h"

#include <charconv>
#include <cmath>
#include <vector>

#include "vm/core/function.h"
#include "vm/core/name_order.h"
#include "vm/gml/library/handles.h"

namespace windlass::vm {
namespace {

/// The newer JSON also has the statics that a struct does not hide.
std::vector<Symbol> listed_names(Host& host, Object& object) {
  std::vector<Symbol> names = ordered_names(host, object);
  for (Object* statics = host.behaviour.tight_json ? object.prototype.get() : nullptr;
       statics != nullptr; statics = statics->prototype.get()) {
    for (const Symbol name : ordered_names(host, *statics)) {
      if (object.find_inherited(name) == statics->variables.find(name) &&
          as_method(*statics->variables.find(name)) == nullptr) {
        names.push_back(name);
      }
    }
  }
  return names;
}

}  // namespace

Value JsonFilter::operator()(std::string_view key, const Value& value) const {
  if (!function) {
    return value;
  }
  const Value arguments[] = {key, value};
  return context.host.call(*function, context, arguments);
}

Value JsonFilter::operator()(std::size_t index, const Value& value) const {
  return function ? (*this)(std::to_string(index), value) : value;
}

void write_json_value(JsonWriter& writer, const JsonFilter& filter, const Value& value) {
  Host& host = filter.context.host;
  if (value.is_array()) {
    if (writer.open('[', value.as_integer())) {
      const std::vector<Value> items = value.as_array().items;
      for (std::size_t i = 0; i < items.size(); ++i) {
        writer.item();
        write_json_value(writer, filter, filter(i, items[i]));
      }
      writer.close(']');
    }
  } else if (!value.is_object()) {
    writer.scalar(value);
  } else if (writer.open('{', value.as_integer())) {
    for (const Symbol symbol : listed_names(host, value.as_object())) {
      const std::string& name = host.symbols.name(symbol);
      const Value* found = value.as_object().find_inherited(symbol);
      const Value member = found == nullptr ? Value() : filter(name, *found);
      if (as_method(member) == nullptr) {
        writer.key(name);
        write_json_value(writer, filter, member);
      }
    }
    writer.close('}');
  }
}

Value revive_json_value(Host& host, const Value& value) {
  if (!value.is_string() || !value.as_string().starts_with('@')) {
    return value;
  }
  const std::string_view text = value.as_string();
  if (text.starts_with("@i64@") && text.ends_with("$i64$")) {
    std::uint64_t bits = 0;
    std::from_chars(text.data() + 5, text.data() + text.size(), bits, 16);
    return Value::int64(static_cast<std::int64_t>(bits));
  }
  if (!host.behaviour.tight_json) {
    return value;
  }
  constexpr std::string_view prefix = "@ref ";
  if (const std::size_t open = text.find('(');
      text.starts_with(prefix) && text.ends_with(')') && open != std::string_view::npos) {
    return parse_handle(host, text.substr(prefix.size(), open - prefix.size()),
                        text.substr(open + 1, text.size() - open - 2));
  }
  return text == "@@nan$$"         ? Value(NAN)
         : text == "@@infinity$$"  ? Value(INFINITY)
         : text == "@@-infinity$$" ? Value(-INFINITY)
                                   : value;
}

}  // namespace windlass::vm
