#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "vm/core/value.h"

namespace windlass::vm {

class Host;

/// Lays out JSON as the runner does.
class JsonWriter {
 public:
  enum class Layout { Tight, Spaced, Indented };

  JsonWriter(Layout layout, bool modern_values) : layout_(layout), modern_(modern_values) {}

  /// In the way of the game's release, which also lets it name references.
  JsonWriter(Host& host, bool is_pretty);

  /// Starts an array or an object. If one with this identity is already open, the data is
  /// circular: this writes null and gives false.
  bool open(char bracket, std::int64_t identity);
  void close(char bracket);
  /// Comes before each item of an array.
  void item();
  /// Comes before each member of an object.
  void key(std::string_view name);
  /// What has no place in JSON becomes null.
  void scalar(const Value& value);

  std::string take() { return std::move(text_); }

 private:
  void real(double number);
  void quote(std::string_view text);
  void gap();

  Layout layout_;
  bool modern_;
  /// Before the tight layout, reals had 32 digits.
  bool is_older_ = false;
  Host* host_ = nullptr;
  std::string text_;
  std::vector<std::int64_t> open_;
  bool first_item_ = true;
};

}  // namespace windlass::vm
