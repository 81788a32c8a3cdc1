#include "vm/gvm/pool.h"

#include <algorithm>
#include <array>

#include "vm/core/errors.h"

namespace windlass::vm::gvm {
namespace {

/// From Key::Ref downwards.
constexpr std::array<std::u16string_view, 9> named_keys = {u"ref",       u"fields", u"length",
                                                           u"lowercase", u"bytes",  u"message",
                                                           u"exception", u"line",   u"location"};

}  // namespace

std::u16string_view Pool::text(Key key) const {
  const auto number = static_cast<std::int32_t>(key);
  return number < 0 ? named_keys[static_cast<std::size_t>(-1 - number)] : text(number);
}

std::int32_t Pool::intern(std::u16string text) {
  constexpr std::size_t bookkeeping_bytes = 112;
  if (base_ != nullptr) {
    if (const auto found = base_->indexes_.find(text); found != base_->indexes_.end()) {
      return found->second;
    }
  }
  const auto [found, is_new] =
      indexes_.try_emplace(std::move(text), static_cast<std::int32_t>(size()));
  if (is_new) {
    const auto named = std::ranges::find(named_keys, found->first);
    entries_.push_back({&found->first, static_cast<Key>(named == named_keys.end()
                                                            ? found->second
                                                            : named_keys.begin() - named - 1)});
    memory_used_ += found->first.capacity() * sizeof(char16_t) + bookkeeping_bytes;
  }
  return found->second;
}

void Pool::reject_index(std::int32_t index) const {
  raise("there is no string {}: the pool has {}", index, size());
}

}  // namespace windlass::vm::gvm
