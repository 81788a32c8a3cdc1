#include <charconv>
#include <cmath>

#include "vm/core/builtins.h"
#include "vm/gml/library/json_reader.h"
#include "vm/gml/library/json_writer.h"
#include "vm/gml/library/map_json.h"
#include "vm/gml/library/text_argument.h"

namespace windlass::vm {
namespace {

/// A script's `function(key, value)` that may replace each value on its way in or out.
struct JsonFilter {
  Context& context;
  std::optional<Value> function;

  Value operator()(const Value& key, const Value& value) const {
    const Value arguments[] = {key, value};
    return function ? context.host.call(*function, context, arguments) : value;
  }
};

void stringify(JsonWriter& writer, const JsonFilter& filter, const Value& value) {
  if (value.is_array()) {
    if (writer.open('[', value.as_integer())) {
      const std::vector<Value> items = value.as_array().items;
      for (std::size_t i = 0; i < items.size(); ++i) {
        writer.item();
        stringify(writer, filter, filter(i, items[i]));
      }
      writer.close(']');
    }
  } else if (!value.is_object() || value.as_object().type == Object::Type::Method) {
    writer.scalar(value);
  } else if (writer.open('{', value.as_integer())) {
    const VariableTable& variables = value.as_object().variables;
    for (const Symbol symbol : variables.names()) {
      const std::string& name = filter.context.host.symbols.name(symbol);
      const Value* found = variables.find(symbol);
      const Value member = found == nullptr ? Value() : filter(name, *found);
      if (!member.is_object() || member.as_object().type != Object::Type::Method) {
        writer.key(name);
        stringify(writer, filter, member);
      }
    }
    writer.close('}');
  }
}

/// Undoes the spelling of numbers that JSON has no way to write.
Value revive_number(const Value& value) {
  const std::string_view text = value.is_string() ? value.as_string() : std::string_view();
  if (text.starts_with("@i64@") && text.ends_with("$i64$")) {
    std::uint64_t bits = 0;
    std::from_chars(text.data() + 5, text.data() + text.size(), bits, 16);
    return Value::int64(static_cast<std::int64_t>(bits));
  }
  return text == "@@nan$$"         ? Value(NAN)
         : text == "@@infinity$$"  ? Value(INFINITY)
         : text == "@@-infinity$$" ? Value(-INFINITY)
                                   : value;
}

Value build_parsed(const JsonNode& node, const JsonFilter& filter, bool revive) {
  if (node.type == JsonNode::Type::Scalar) {
    // Runners from before the tight layout read null as a pointer.
    if (node.scalar.is_undefined() && !filter.context.host.behaviour.tight_json) {
      return Value::pointer(0);
    }
    return revive ? revive_number(node.scalar) : node.scalar;
  }
  if (node.type == JsonNode::Type::Array) {
    std::vector<Value> items;
    items.reserve(node.children.size());
    for (const JsonNode& child : node.children) {
      items.push_back(filter(items.size(), build_parsed(child, filter, revive)));
    }
    return Value::array(std::move(items));
  }
  Host& host = filter.context.host;
  const Ref<Object> object = host.make_struct();
  for (const JsonNode& child : node.children) {
    Value member = filter(child.key, build_parsed(child, filter, revive));
    object->variables[host.symbols.intern(child.key.as_string())] = std::move(member);
  }
  return Value(*object);
}

}  // namespace

void declare_json(BuiltinTable& table) {
  table.add("json_encode", [](Host& host, int map, std::optional<bool> pretty) {
    return map_to_json(host, map, pretty.value_or(false));
  });
  table.add("json_decode", [](Host& host, const Text& text) { return map_from_json(host, text); });
  table.add("json_stringify", [](Context& context, const Value& value, std::optional<bool> pretty,
                                 const std::optional<Value>& function) {
    // Runners from before the second argument existed put spaces between the parts.
    const auto plain =
        context.host.behaviour.tight_json ? JsonWriter::Layout::Tight : JsonWriter::Layout::Spaced;
    JsonWriter writer(pretty.value_or(false) ? JsonWriter::Layout::Indented : plain, true);
    const JsonFilter filter{context, function};
    stringify(writer, filter, filter("", value));
    return writer.take();
  });
  table.add("json_parse", [](Context& context, const Text& text,
                             const std::optional<Value>& function, std::optional<bool> keep_text) {
    const std::optional<JsonNode> root = read_json(text);
    if (!root) {
      raise("the text is not JSON");
    }
    const JsonFilter filter{context, function};
    return filter("", build_parsed(*root, filter, !keep_text.value_or(false)));
  });
}

}  // namespace windlass::vm
