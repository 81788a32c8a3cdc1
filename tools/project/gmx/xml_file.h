#pragma once

#include <cstdint>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace windlass::tools::project::gmx {

class XmlFile;

/// An element, which may be absent. A *field* is an attribute or a child element with only text:
/// GameMaker uses both. An absent or empty field gives the default, and a malformed one an Error.
class Element {
 public:
  Element(const XmlFile& file, pugi::xml_node node) : file_(&file), node_(node) {}

  explicit operator bool() const { return !node_.empty(); }
  std::string_view name() const { return node_.name(); }
  std::string_view text() const { return node_.child_value(); }
  const XmlFile& file() const { return *file_; }
  std::uint32_t line() const;

  Element child(const char* name) const { return {*file_, node_.child(name)}; }
  /// The child elements of this name, or all of them.
  std::vector<Element> children(const char* name = nullptr) const;

  std::string_view text(const char* field) const;
  double real(const char* field, double otherwise = 0) const;
  float single(const char* field, float otherwise = 0) const;
  std::int32_t integer(const char* field, std::int32_t otherwise = 0) const;
  std::uint32_t colour(const char* field, std::uint32_t otherwise) const;
  /// Takes -1, 1 and `True`.
  bool flag(const char* field, bool otherwise = false) const;
  /// The element's own text.
  double number() const { return parse(text(), name()); }
  /// The element's own text, such as `32,64,100`, as at least `count` numbers.
  std::vector<float> numbers(std::size_t count) const;

  [[noreturn]] void refuse(std::string_view cause) const;

 private:
  double parse(std::string_view text, std::string_view what) const;

  const XmlFile* file_;
  pugi::xml_node node_;
};

class XmlFile {
 public:
  /// Throws an Error unless the text is XML with this root. An empty text has no root.
  XmlFile(std::string path, std::string_view text, const char* root);

  const std::string& path() const { return path_; }
  Element root() const { return {*this, document_.document_element()}; }
  std::uint32_t line_at(std::ptrdiff_t offset) const;

 private:
  std::string path_;
  std::vector<std::ptrdiff_t> line_starts_{0};
  pugi::xml_document document_;
};

}  // namespace windlass::tools::project::gmx
