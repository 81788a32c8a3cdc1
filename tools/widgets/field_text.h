#pragma once

#include <string>
#include <string_view>

// Debian's Dear ImGui keeps 16 bits of each character, so a text field would turn an emoji or a
// stray byte into U+FFFD. Inside a field each of those is a private-use character instead.
namespace windlass::tools {

std::string to_field_text(std::string_view text);
std::string from_field_text(std::string_view text);

/// Lends a string to a field: `ImGui::InputText("##name", FieldText(name).get())`.
class FieldText {
 public:
  explicit FieldText(std::string& text) : text_(text), shown_(to_field_text(text)) {}
  ~FieldText() { text_ = from_field_text(shown_); }
  FieldText(const FieldText&) = delete;
  FieldText& operator=(const FieldText&) = delete;

  std::string* get() { return &shown_; }

 private:
  std::string& text_;
  std::string shown_;
};

}  // namespace windlass::tools
