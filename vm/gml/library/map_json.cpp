#include "vm/gml/library/map_json.h"

#include "vm/gml/library/encodings.h"
#include "vm/gml/library/json_reader.h"
#include "vm/gml/library/json_writer.h"
#include "vm/gml/library/structures.h"
#include "vm/gml/library/text.h"

namespace windlass::vm {
namespace {

/// A secure file starts with a digest that stands for the machine.
constexpr std::size_t machine_digest_size = 40;

void write_ds_item(Host& host, JsonWriter& writer, const DsItem& item) {
  const Structures& structures = host.topic<Structures>();
  const Value& value = item.value;
  const std::int32_t handle = value.is_number() ? value.to_int32() : -1;
  DsMap* map = item.mark == DsMark::Map ? structures.maps.find(handle) : nullptr;
  const DsList* list = item.mark == DsMark::List ? structures.lists.find(handle) : nullptr;
  if (map != nullptr) {
    if (writer.open('{', handle)) {
      for (const auto& [rank, pair] : map->ordered()) {
        const Value& key = pair->first;
        writer.key(key.is_string() ? key.as_string() : key.is_number() ? number_text(key) : "null");
        write_ds_item(host, writer, pair->second);
      }
      writer.close('}');
    }
  } else if (list != nullptr) {
    if (writer.open('[', ~handle)) {
      for (const DsItem& inner : list->items) {
        writer.item();
        write_ds_item(host, writer, inner);
      }
      writer.close(']');
    }
  } else if (value.is_array()) {
    if (writer.open('[', value.as_integer())) {
      for (const Value& inner : value.as_array().items) {
        writer.item();
        write_ds_item(host, writer, {inner});
      }
      writer.close(']');
    }
  } else {
    writer.scalar(item.mark == DsMark::None ? value : Value());
  }
}

DsItem build_ds_item(Host& host, const JsonNode& node) {
  Structures& structures = host.topic<Structures>();
  if (node.type == JsonNode::Type::Array) {
    const std::int32_t list = structures.lists.add();
    for (const JsonNode& child : node.children) {
      structures.lists.at(list).items.push_back(build_ds_item(host, child));
    }
    return {list, DsMark::List};
  }
  if (node.type == JsonNode::Type::Object) {
    const std::int32_t map = structures.maps.add();
    for (const JsonNode& child : node.children) {
      const DsItem item = build_ds_item(host, child);
      structures.maps.at(map).set(child.key, item.value, item.mark);
    }
    return {map, DsMark::Map};
  }
  const bool as_real = node.scalar.is_number() && !host.behaviour.modern_values;
  return {as_real ? Value(node.scalar.to_real()) : node.scalar};
}

}  // namespace

std::string map_to_json(Host& host, std::int32_t map, bool pretty) {
  if (host.topic<Structures>().maps.find(map) == nullptr) {
    return "";
  }
  JsonWriter writer(pretty ? JsonWriter::Layout::Indented : JsonWriter::Layout::Spaced,
                    host.behaviour.modern_values);
  write_ds_item(host, writer, {map, DsMark::Map});
  return writer.take();
}

std::int32_t map_from_json(Host& host, std::string_view text) {
  const bool modern = host.behaviour.modern_values;
  std::optional<JsonNode> root = read_json(text, modern);
  if (!root) {
    const std::size_t start = text.find_first_not_of(" \t\r\n");
    if (start != std::string_view::npos && (text[start] == '{' || text[start] == '[')) {
      return -1;
    }
  }
  if (!root || (!modern && root->type == JsonNode::Type::Scalar)) {
    root = JsonNode{.scalar = text};
  }
  if (root->type != JsonNode::Type::Object) {
    JsonNode wrapper{.type = JsonNode::Type::Object};
    root->key = "default";
    wrapper.children.push_back(std::move(*root));
    root = std::move(wrapper);
  }
  return build_ds_item(host, *root).value.to_int32();
}

std::string map_to_secure_text(Host& host, std::int32_t map) {
  return std::string(machine_digest_size, '0') + to_base64(as_bytes(map_to_json(host, map)));
}

std::int32_t map_from_secure_text(Host& host, std::string_view text) {
  return text.size() < machine_digest_size
             ? -1
             : map_from_json(host, from_base64(text.substr(machine_digest_size)));
}

}  // namespace windlass::vm
