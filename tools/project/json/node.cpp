#include <algorithm>
#include <charconv>
#include <cmath>

#include "formats/base/error.h"
#include "formats/base/text.h"
#include "tools/project/json/document.h"

namespace windlass::tools::project {
namespace {

bool same_key(std::string_view a, std::string_view b) {
  const char *p = a.data(), *p_end = p + a.size();
  const char *q = b.data(), *q_end = q + b.size();
  while (p != p_end && q != q_end) {
    if ((*p | 0x20) == (*q | 0x20)) {
      ++p;
      ++q;
    } else if (*p == '_') {
      ++p;
    } else if (*q == '_') {
      ++q;
    } else {
      return false;
    }
  }
  return p == p_end && q == q_end;
}

/// Takes the four digits of a `\u` escape off the front.
char32_t take_utf16_unit(std::string_view& text) {
  std::uint32_t unit = 0xFFFD;
  const std::size_t size = std::min<std::size_t>(text.size(), 4);
  std::from_chars(text.data(), text.data() + size, unit, 16);
  text.remove_prefix(size);
  return unit;
}

char32_t take_escaped_character(std::string_view& text) {
  const char32_t unit = take_utf16_unit(text);
  if (unit >= 0xD800 && unit < 0xDC00 && text.starts_with("\\u")) {
    text.remove_prefix(2);
    return 0x10000 + ((unit & 0x3FF) << 10 | (take_utf16_unit(text) & 0x3FF));
  }
  return unit >= 0xD800 && unit < 0xE000 ? 0xFFFD : unit;
}

std::string unescape_json(std::string_view raw) {
  constexpr std::string_view letters = "nrtbf", controls = "\n\r\t\b\f";
  std::string text;
  for (std::size_t slash = 0; (slash = raw.find('\\')) != raw.npos && slash + 1 < raw.size();) {
    text += raw.substr(0, slash);
    const char letter = raw[slash + 1];
    raw.remove_prefix(slash + 2);
    if (letter == 'u') {
      append_utf8(text, take_escaped_character(raw));
    } else {
      const std::size_t known = letters.find(letter);
      text += known != letters.npos ? controls[known] : letter;
    }
  }
  return text += raw;
}

}  // namespace

Node::Iterator& Node::Iterator::operator++() {
  index_ = document_->items_[index_].end;
  return *this;
}

Node::operator bool() const {
  return document_ != nullptr && document_->items_[index_].type != Document::Type::Null;
}

bool Node::is_object() const {
  return document_ != nullptr && document_->items_[index_].type == Document::Type::Object;
}

bool Node::is_string() const {
  return document_ != nullptr && document_->items_[index_].type == Document::Type::String;
}

Node::Iterator Node::begin() const { return {document_, document_ != nullptr ? index_ + 1 : 0}; }

Node::Iterator Node::end() const {
  return {document_, document_ != nullptr ? document_->items_[index_].end : 0};
}

std::size_t Node::size() const {
  std::size_t count = 0;
  for (Iterator at = begin(); at != end(); ++at) {
    ++count;
  }
  return count;
}

std::string_view Node::key() const {
  if (document_ == nullptr) {
    return {};
  }
  const Document::Item& item = document_->items_[index_];
  return {document_->text_.data() + item.key_start, item.key_size};
}

Node Node::own_member(std::string_view key) const {
  if (!is_object()) {
    return {};
  }
  const Document::Item* items = document_->items_.data();
  const char* text = document_->text_.data();
  for (std::uint32_t at = index_ + 1; at < items[index_].end; at = items[at].end) {
    if (same_key({text + items[at].key_start, items[at].key_size}, key)) {
      return {document_, at};
    }
  }
  return {};
}

Node Node::operator[](std::string_view key) const {
  if (document_ != nullptr && document_->items_[index_].has_config_values) {
    for (const std::string& configuration : document_->configurations_) {
      const Node value = own_member("ConfigValues").own_member(configuration).own_member(key);
      if (value) {
        return value;
      }
    }
  }
  return own_member(key);
}

Node Node::any(std::initializer_list<std::string_view> keys) const {
  for (const std::string_view key : keys) {
    if (const Node found = (*this)[key]) {
      return found;
    }
  }
  return {};
}

std::string_view Node::scalar(std::string_view expected) const {
  const Document::Item& item = document_->items_[index_];
  if (item.type == Document::Type::Array || item.type == Document::Type::Object) {
    refuse(fmt::format("should be {}", expected));
  }
  return {document_->text_.data() + item.start, item.size};
}

double Node::number(double fallback) const {
  const std::string_view word = *this ? scalar("a number") : "";
  if (word.empty()) {
    return fallback;
  }
  double value = 0;
  const auto [next, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (next == word.data() + word.size()) {
    return error == std::errc() && std::isfinite(value) ? value : fallback;
  }
  const std::string lower = ascii_lower(word);
  if (lower != "true" && lower != "false") {
    refuse(fmt::format("should be a number, but is {}", quote(word.substr(0, 40))));
  }
  return lower == "true" ? 1 : 0;
}

float Node::real(float fallback) const {
  return static_cast<float>(std::clamp(number(fallback), -1e38, 1e38));
}

std::int32_t Node::integer(std::int32_t fallback) const {
  return static_cast<std::int32_t>(
      std::nearbyint(std::clamp<double>(number(fallback), INT32_MIN, INT32_MAX)));
}

std::uint64_t Node::bits(std::uint64_t fallback) const {
  if (is_object()) {
    // Before 2.3 a colour is wrapped.
    return own_member("Value").bits(fallback);
  }
  const std::string_view word = *this ? scalar("a number") : "";
  if (word.empty()) {
    return fallback;
  }
  const bool is_negative = word[0] == '-';
  std::uint64_t value = 0;
  const char* end = word.data() + word.size();
  if (std::from_chars(word.data() + (is_negative ? 1 : 0), end, value).ptr != end) {
    return static_cast<std::int64_t>(std::clamp(number(), -9e18, 9e18));
  }
  return is_negative ? 0 - value : value;
}

bool Node::flag(bool fallback) const { return number(fallback ? 1 : 0) != 0; }

std::string Node::text(std::string_view fallback) const {
  return *this ? unescape_json(scalar("a string")) : std::string(fallback);
}

std::string Node::type() const { return any({"modelName", "resourceType"}).text(); }

std::string Node::reference() const {
  if (is_object()) {
    return own_member("name").text();
  }
  std::string name = text();
  // A configuration holds its value as JSON within a string.
  if (name.starts_with('{')) {
    const Document inner(place(), name);
    return inner.root().own_member("name").text();
  }
  return name == "null" || name == "00000000-0000-0000-0000-000000000000" ? "" : name;
}

std::string Node::place() const {
  return document_ != nullptr ? document_->place_of(document_->items_[index_].start) : "project";
}

void Node::refuse(std::string_view reason) const {
  fail("{}: {} {}", place(), key().empty() ? "this value" : quote(key()), reason);
}

}  // namespace windlass::tools::project
