#pragma once

#include <optional>
#include <string_view>

#include "vm/core/context.h"
#include "vm/gml/library/json_writer.h"

// What `json_stringify` and `json_parse` share with `json_encode` and `json_decode`.
namespace windlass::vm {

/// A script's `function(key, value)` that may replace each value on its way in or out.
struct JsonFilter {
  Context context;
  std::optional<Value> function;

  Value operator()(std::string_view key, const Value& value) const;
  Value operator()(std::size_t index, const Value& value) const;
};

/// Writes arrays and structs, to any depth. Members that are methods are left out.
void write_json_value(JsonWriter& writer, const JsonFilter& filter, const Value& value);

/// Undoes the spelling, as a string, of a value that JSON has no way to write.
Value revive_json_value(Host& host, const Value& value);

}  // namespace windlass::vm
