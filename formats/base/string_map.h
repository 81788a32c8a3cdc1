#pragma once

#include <deque>
#include <utility>

#include "formats/base/string_set.h"

namespace windlass {

/// A map with the speed of `StringSet`, which only grows. Values never move.
template <typename Value>
class StringMap {
 public:
  /// Null if the key is absent.
  const Value* find(std::string_view key) const {
    const std::optional<std::size_t> number = keys_.find(key);
    return number ? &values_[*number] : nullptr;
  }
  Value* find(std::string_view key) { return const_cast<Value*>(std::as_const(*this).find(key)); }
  bool contains(std::string_view key) const { return keys_.contains(key); }

  /// The key's value, which is made from `arguments` if the key is new.
  template <typename... Arguments>
  Value& try_emplace(std::string_view key, Arguments&&... arguments) {
    const std::size_t number = keys_.insert(key);
    return number < values_.size() ? values_[number]
                                   : values_.emplace_back(std::forward<Arguments>(arguments)...);
  }
  Value& operator[](std::string_view key) { return try_emplace(key); }

  /// In the order that they were added. `visit` takes a key and its value, and must add none.
  template <typename Visit>
  void for_each(const Visit& visit) {
    for (std::size_t i = 0; i < values_.size(); ++i) {
      visit(keys_[i], values_[i]);
    }
  }
  const StringSet& keys() const { return keys_; }

 private:
  StringSet keys_;
  std::deque<Value> values_;
};

}  // namespace windlass
