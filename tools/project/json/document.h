#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

// The JSON of GameMaker's .yy and .yyp files. It allows trailing commas, which a strict parser
// refuses, and a project has thousands of such files, so they are indexed in place and not copied.
namespace windlass::tools::project {

class Document;

/// A value in a Document, which must outlive it. An absent value behaves like `null`: it has no
/// members, and gives the fallback. A value of the wrong type throws an Error with its file and
/// line.
class Node {
 public:
  class Iterator {
   public:
    Iterator(const Document* document, std::uint32_t index) : document_(document), index_(index) {}
    Node operator*() const { return {document_, index_}; }
    Iterator& operator++();
    bool operator==(const Iterator&) const = default;

   private:
    const Document* document_;
    std::uint32_t index_;
  };

  Node() = default;
  Node(const Document* document, std::uint32_t index) : document_(document), index_(index) {}

  /// False if absent or null.
  explicit operator bool() const;
  bool is_object() const;
  bool is_string() const;

  /// Ignores case and underscores, in which releases differ. If the object has `ConfigValues` for
  /// the configuration that is built, they come first.
  Node operator[](std::string_view key) const;
  /// The first of these members that is there.
  Node any(std::initializer_list<std::string_view> keys) const;

  /// The items of an array, or the members of an object.
  Iterator begin() const;
  Iterator end() const;
  std::size_t size() const;
  /// Its name in the object that holds it.
  std::string_view key() const;

  // A string that spells a number or a boolean counts as one.
  double number(double fallback = 0) const;
  float real(float fallback = 0) const;
  /// The nearest one within the type's range.
  std::int32_t integer(std::int32_t fallback = 0) const;
  /// All 64 bits of a mask, a colour or a tile. A negative number gives its two's complement.
  std::uint64_t bits(std::uint64_t fallback = 0) const;
  bool flag(bool fallback = false) const;
  /// A number or a boolean gives its spelling.
  std::string text(std::string_view fallback = "") const;

  /// Such as "GMSprite", in the files of any release.
  std::string type() const;
  /// What a reference names: from 2.3 the `name` of an object, and before it a GUID. Empty for
  /// none.
  std::string reference() const;

  /// "file:line".
  std::string place() const;
  [[noreturn]] void refuse(std::string_view reason) const;

 private:
  Node own_member(std::string_view key) const;
  std::string_view scalar(std::string_view expected) const;

  const Document* document_ = nullptr;
  std::uint32_t index_ = 0;
};

class Document {
 public:
  /// `file` is for errors. `configurations` is as in Project. Throws an Error for bad syntax.
  Document(std::string file, std::string text, std::vector<std::string> configurations = {});
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;

  Node root() const { return {this, 0}; }

 private:
  friend class Node;
  friend class DocumentParser;

  enum class Type : std::uint8_t { Null, Word, String, Array, Object };
  /// Values are listed in the order of the text, so a container's first item follows it.
  struct Item {
    Type type = Type::Null;
    bool has_config_values = false;
    std::uint32_t key_start = 0, key_size = 0;
    /// Its text, without quotes.
    std::uint32_t start = 0, size = 0;
    /// The index after it and all that it holds.
    std::uint32_t end = 0;
  };

  std::string place_of(std::size_t offset) const;

  std::string file_, text_;
  std::vector<std::string> configurations_;
  std::vector<Item> items_;
};

}  // namespace windlass::tools::project
