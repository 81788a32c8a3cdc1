#include "formats/base/string_set.h"

#include <algorithm>
#include <utility>

namespace windlass {
namespace {

std::uint32_t hash_of(std::string_view text) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(text));
}

}  // namespace

std::size_t StringSet::slot_of(std::string_view text, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  while (slots_[at].ordinal != 0 &&
         (slots_[at].hash != hash || (*this)[slots_[at].ordinal - 1] != text)) {
    at = (at + 1) & mask;
  }
  return at;
}

void StringSet::grow() {
  constexpr std::size_t fewest_slots = 16;
  std::vector<Slot> larger(std::max(fewest_slots, 2 * slots_.size()));
  const std::size_t mask = larger.size() - 1;
  for (const Slot& slot : slots_) {
    if (slot.ordinal == 0) {
      continue;
    }
    std::size_t at = slot.hash & mask;
    while (larger[at].ordinal != 0) {
      at = (at + 1) & mask;
    }
    larger[at] = slot;
  }
  ends_.reserve(larger.size() / 2);
  slots_ = std::move(larger);
}

std::size_t StringSet::insert(std::string_view text) {
  if (2 * size() >= slots_.size()) {
    grow();
  }
  const std::uint32_t hash = hash_of(text);
  Slot& slot = slots_[slot_of(text, hash)];
  if (slot.ordinal == 0) {
    characters_.append(text);
    ends_.push_back(characters_.size());
    slot = {hash, static_cast<std::uint32_t>(size())};
  }
  return slot.ordinal - 1;
}

void StringSet::insert_all(const StringSet& other) {
  for (std::size_t i = 0; i < other.size(); ++i) {
    insert(other[i]);
  }
}

std::optional<std::size_t> StringSet::find(std::string_view text) const {
  const std::uint32_t ordinal = slots_.empty() ? 0 : slots_[slot_of(text, hash_of(text))].ordinal;
  return ordinal == 0 ? std::nullopt : std::optional<std::size_t>(ordinal - 1);
}

}  // namespace windlass
