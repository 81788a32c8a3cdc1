#include "vm/gml/library/json_reader.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "formats/base/text.h"
#include "vm/gml/library/sizes.h"
#include "vm/gml/library/text.h"

namespace windlass::vm {
namespace {

class JsonReader {
 public:
  explicit JsonReader(std::string_view text) : rest_(text) { take("\xEF\xBB\xBF"); }

  bool read(JsonNode& node, std::size_t depth) {
    if (depth > limits::nesting) {
      return false;
    }
    if (take_token("[")) {
      node.type = JsonNode::Type::Array;
      return read_children(node, "]", depth);
    }
    if (take_token("{")) {
      node.type = JsonNode::Type::Object;
      return read_children(node, "}", depth);
    }
    return read_string(node.scalar) || read_word(node.scalar) || read_number(node.scalar);
  }

  bool at_end() { return take_token("") && rest_.empty(); }

 private:
  bool take(std::string_view text) {
    const bool found = rest_.starts_with(text);
    rest_.remove_prefix(found ? text.size() : 0);
    return found;
  }

  void skip_to(std::size_t place) { rest_.remove_prefix(std::min(place, rest_.size())); }

  bool take_token(std::string_view token) {
    while (true) {
      skip_to(rest_.find_first_not_of(" \t\r\n"));
      if (take("//")) {
        skip_to(rest_.find('\n'));
      } else if (take("/*")) {
        skip_to(rest_.find("*/"));
        take("*/");
      } else {
        return take(token);
      }
    }
  }

  bool read_children(JsonNode& node, std::string_view close, std::size_t depth) {
    while (!take_token(close)) {
      JsonNode& child = node.children.emplace_back();
      if (node.type == JsonNode::Type::Object && !(read_string(child.key) && take_token(":"))) {
        return false;
      }
      if (!read(child, depth + 1)) {
        return false;
      }
      if (!take_token(",")) {
        return take_token(close);
      }
    }
    return true;
  }

  bool read_word(Value& value) {
    const std::pair<std::string_view, Value> words[] = {
        {"true", true}, {"false", false},       {"null", {}},
        {"NaN", NAN},   {"Infinity", INFINITY}, {"-Infinity", -INFINITY}};
    for (const auto& [word, meaning] : words) {
      if (take(word)) {
        value = meaning;
        return true;
      }
    }
    return false;
  }

  bool read_number(Value& value) {
    const std::string_view start = rest_;
    const std::optional<double> number = take_number(rest_);
    value = number.value_or(0);
    // A whole number that a double cannot hold stays exact.
    std::int64_t whole = 0;
    if (number && std::abs(*number) >= 0x1p53) {
      const auto [end, error] = std::from_chars(start.data(), rest_.data(), whole);
      if (error == std::errc() && end == rest_.data()) {
        value = Value::int64(whole);
      }
    }
    return number.has_value();
  }

  bool read_string(Value& value) {
    if (!rest_.starts_with('"') && !rest_.starts_with('\'')) {
      return false;
    }
    const char quote = take_byte();
    std::string text;
    while (!rest_.empty()) {
      const char byte = take_byte();
      if (byte == quote) {
        value = std::move(text);
        return true;
      }
      if (byte != '\\') {
        text += byte;
      } else if (take("u")) {
        append_utf8(text, take_escaped_character());
      } else if (!rest_.empty()) {
        const char letter = take_byte();
        const std::size_t known = std::string_view("bfnrt").find(letter);
        text += known == std::string_view::npos ? letter : "\b\f\n\r\t"[known];
      }
    }
    return false;
  }

  char take_byte() {
    const char byte = rest_.front();
    rest_.remove_prefix(1);
    return byte;
  }

  char32_t take_code_unit() {
    std::uint16_t unit = 0xFFFD;
    const std::string_view digits = rest_.substr(0, 4);
    skip_to(std::from_chars(digits.data(), digits.data() + digits.size(), unit, 16).ptr -
            digits.data());
    return unit;
  }

  char32_t take_escaped_character() {
    const char32_t first = take_code_unit();
    return (first & 0xFC00) == 0xD800 && take("\\u")
               ? 0x10000 + ((first & 0x3FF) << 10 | (take_code_unit() & 0x3FF))
               : first;
  }

  std::string_view rest_;
};

}  // namespace

std::optional<JsonNode> read_json(std::string_view text, bool allow_tail) {
  JsonNode root;
  JsonReader reader(text);
  if (!reader.read(root, 0) || !(allow_tail || reader.at_end())) {
    return std::nullopt;
  }
  return root;
}

}  // namespace windlass::vm
