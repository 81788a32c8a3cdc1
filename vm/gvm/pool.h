#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace windlass::vm::gvm {

/// Stands for a text: two keys are equal if their texts are. Those that the machine itself uses are
/// named here, since it must not put them in the pool. Any other is the text's lowest pool index.
enum class Key : std::int32_t {
  Ref = -1,
  Fields = -2,
  Length = -3,
  Lowercase = -4,
  Bytes = -5,
  Message = -6,
  Exception = -7,
  Line = -8,
  Location = -9,
};

/// The strings of a program. A run's pool goes on from the file's, which it does not copy.
class Pool {
 public:
  explicit Pool(const Pool* base = nullptr)
      : base_(base), base_size_(base != nullptr ? base->size() : 0) {}
  Pool(Pool&&) = default;

  std::size_t size() const { return base_size_ + entries_.size(); }
  bool contains(std::int32_t index) const { return static_cast<std::size_t>(index) < size(); }
  std::size_t memory_used() const { return memory_used_; }

  // A bad index is a ScriptError.
  const std::u16string& text(std::int32_t index) const { return *entry(index).text; }
  Key key(std::int32_t index) const { return entry(index).key; }
  std::u16string_view text(Key key) const;

  /// The lowest index that holds the text, which is appended if there is none.
  std::int32_t intern(std::u16string text);
  /// Appends a text that is in the pool already, as a file may.
  void repeat(std::int32_t index) { entries_.push_back(entry(index)); }

 private:
  struct Entry {
    const std::u16string* text;
    Key key;
  };

  Entry entry(std::int32_t index) const {
    const auto at = static_cast<std::size_t>(index);
    if (at < base_size_) {
      return base_->entries_[at];
    }
    if (at >= size()) {
      reject_index(index);
    }
    return entries_[at - base_size_];
  }
  [[noreturn]] void reject_index(std::int32_t index) const;

  const Pool* base_;
  std::size_t base_size_;
  std::vector<Entry> entries_;
  std::unordered_map<std::u16string, std::int32_t> indexes_;
  std::size_t memory_used_ = 0;
};

}  // namespace windlass::vm::gvm
