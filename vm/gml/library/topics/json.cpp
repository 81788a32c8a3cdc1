#include "vm/core/builtins.h"
#include "vm/core/name_order.h"
#include "vm/gml/library/json_reader.h"
#include "vm/gml/library/json_values.h"
#include "vm/gml/library/map_json.h"
#include "vm/gml/library/text_argument.h"
#include "vm/gml/tolerance.h"

namespace windlass::vm {
namespace {

Value build_parsed(const JsonNode& node, const JsonFilter& filter, bool revive) {
  Host& host = filter.context.host;
  if (node.type == JsonNode::Type::Scalar) {
    if (!host.behaviour.tight_json && !node.scalar.is_string()) {
      return node.scalar.is_undefined() ? Value::pointer(0) : Value(node.scalar.to_real());
    }
    return revive ? revive_json_value(host, node.scalar) : node.scalar;
  }
  if (node.type == JsonNode::Type::Array) {
    // From the last item to the first, which a filter sees.
    std::vector<Value> items(node.children.size());
    for (std::size_t i = items.size(); i-- > 0;) {
      items[i] = filter(i, build_parsed(node.children[i], filter, revive));
    }
    return Value::array(std::move(items));
  }
  const Ref<Object> object = host.make_struct();
  for (const JsonNode& child : node.children) {
    Value member = filter(child.key.as_string(), build_parsed(child, filter, revive));
    object->variables[intern_name(host, child.key.as_string())] = std::move(member);
  }
  return Value(*object);
}

/// The older runners ignore the argument.
JsonFilter filter_of(const Context& context, const std::optional<Value>& function) {
  return {context, context.host.behaviour.tight_json ? function : std::nullopt};
}

Value parse_json(Context& context, const Text& text, const std::optional<Value>& function,
                 std::optional<bool> keep_text) {
  const Behaviour& behaviour = context.host.behaviour;
  std::optional<JsonNode> root =
      read_json(text, behaviour.ignores_json_tail, !behaviour.tight_json);
  const bool is_retried = !root && !behaviour.ignores_json_tail;
  if (is_retried) {
    root = read_json(text);
  }
  if (is_retried && root) {
    raise_if_caught(context.host, "json_parse is given more text after its JSON");
  }
  if (!root || (root->type == JsonNode::Type::Scalar && root->scalar.is_undefined() &&
                !behaviour.tight_json)) {
    raise("the text is not JSON");
  }
  const JsonFilter filter = filter_of(context, function);
  return filter("",
                build_parsed(*root, filter, !keep_text.value_or(false) || !behaviour.tight_json));
}

}  // namespace

void declare_json(BuiltinTable& table) {
  table.add("json_encode", [](Host& host, int map, std::optional<bool> pretty) {
    return map_to_json(host, map, pretty.value_or(false));
  });
  table.add("json_decode", [](Host& host, const Text& text) { return map_from_json(host, text); });
  table.add("json_stringify", [](Context& context, const Value& value, std::optional<bool> pretty,
                                 const std::optional<Value>& function) {
    JsonWriter writer(context.host, pretty.value_or(false));
    const JsonFilter filter = filter_of(context, function);
    write_json_value(writer, filter, filter("", value));
    return writer.take();
  });
  table.add("json_parse", parse_json);
}

}  // namespace windlass::vm
