#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace windlass {

/// Numbers distinct strings in the order that they come, from 0.
///
/// A large game has a hundred thousand names. A standard set spends most of its time on them in
/// waiting for memory, as each has a node and a text of its own. This one is three flat arrays.
class StringSet {
 public:
  /// The string's number, which is the former `size()` if the string is new.
  std::size_t insert(std::string_view text);
  void insert_all(const StringSet& other);

  std::optional<std::size_t> find(std::string_view text) const;
  bool contains(std::string_view text) const { return find(text).has_value(); }
  std::size_t size() const { return ends_.size(); }
  /// Valid until the next `insert`.
  std::string_view operator[](std::size_t number) const {
    const std::size_t start = number == 0 ? 0 : ends_[number - 1];
    return {characters_.data() + start, ends_[number] - start};
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    /// The string's number plus one, or 0 in a free slot.
    std::uint32_t ordinal = 0;
  };

  /// The slot that holds the text, or else the free one where it belongs.
  std::size_t slot_of(std::string_view text, std::uint32_t hash) const;
  void grow();

  /// Open addressing with linear probing. The size is a power of two, and at most half are taken.
  std::vector<Slot> slots_;
  std::string characters_;
  std::vector<std::size_t> ends_;
};

}  // namespace windlass
