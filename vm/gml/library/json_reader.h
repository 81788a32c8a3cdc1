#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "vm/core/value.h"

namespace windlass::vm {

struct JsonNode {
  enum class Type { Scalar, Array, Object };

  Type type = Type::Scalar;
  Value scalar;
  /// Of a member of an object.
  Value key;
  std::vector<JsonNode> children;
};

/// Games ship JSON that only the runner's lenient reader takes, so a strict library will not do.
/// This allows comments, single quotes, trailing commas, any bytes in a string, and, if asked,
/// text after the end. Gives nothing for text that is broken even so.
/// With `is_older` it reads as the runners before the tight layout did: every number is a real,
/// there are no words for NaN and infinity, and each half of a surrogate pair is a character.
std::optional<JsonNode> read_json(std::string_view text, bool allow_tail = true,
                                  bool is_older = false);

}  // namespace windlass::vm
