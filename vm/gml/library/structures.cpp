#include "vm/gml/library/structures.h"

#include <zlib.h>

#include <cmath>
#include <limits>

#include "vm/gml/library/sizes.h"

namespace windlass::vm {
namespace {

/// An instance is the same key as its id.
bool is_number_key(const Value& key) {
  return key.is_number() || (key.is_object() && key.as_object().instance_number != 0);
}

/// The same for all numbers that are one key: 1, true and int64(1); 0 and -0; every NaN.
std::uint64_t number_key_bits(const Value& key) {
  const double number = key.to_real();
  return std::bit_cast<std::uint64_t>(std::isnan(number) ? std::numeric_limits<double>::quiet_NaN()
                                                         : number + 0.0);
}

/// The runner walks 256 buckets, and each from its oldest key.
std::uint64_t rank_in_map(const DsMap::Pair& pair) {
  const Value& key = pair.first;
  const std::uint64_t bits = is_number_key(key) ? number_key_bits(key) : 0;
  const Bytes bytes = key.is_string()
                          ? as_bytes(key.as_string())
                          : Bytes(reinterpret_cast<const std::uint8_t*>(&bits), sizeof bits);
  const std::uint64_t bucket = ~crc32_z(0, bytes.data(), bytes.size()) & 0xFF;
  return bucket << 56 | pair.second.age;
}

}  // namespace

std::size_t DsMap::Hash::operator()(const Value& key) const {
  if (key.is_string()) {
    String& string = key.as_string_object();
    if (string.hash == 0) {
      string.hash = static_cast<std::uint32_t>(std::hash<std::string>()(string.text)) | 1U << 31;
    }
    return string.hash;
  }
  if (key.is_undefined()) {
    return 0;
  }
  const std::uint64_t bits = is_number_key(key) ? number_key_bits(key) : key.as_integer();
  return bits ^ (bits >> 32);
}

bool DsMap::Equal::operator()(const Value& a, const Value& b) const {
  if (a.is_string() && b.is_string()) {
    return a.as_string() == b.as_string();
  }
  if (is_number_key(a) && is_number_key(b) &&
      (a.kind() != Kind::Int64 || b.kind() != Kind::Int64)) {
    return number_key_bits(a) == number_key_bits(b);
  }
  return a.kind() == b.kind() && (a.is_undefined() || a.as_integer() == b.as_integer());
}

DsItem* DsMap::find(const Value& key) {
  const auto found = entries_.find(key);
  return found == entries_.end() ? nullptr : &found->second;
}

void DsMap::set(const Value& key, Value value, DsMark mark) {
  const auto [place, added] = entries_.try_emplace(key);
  place->second.value = std::move(value);
  place->second.mark = mark;
  if (added) {
    place->second.age = next_age_++;
    if (!order_.empty()) {
      order_.emplace(rank_in_map(*place), &*place);
    }
  }
}

void DsMap::erase(const Value& key) {
  const auto found = entries_.find(key);
  if (found == entries_.end()) {
    return;
  }
  if (!order_.empty()) {
    order_.erase(rank_in_map(*found));
  }
  entries_.erase(found);
}

const std::map<std::uint64_t, const DsMap::Pair*>& DsMap::ordered() {
  if (order_.empty()) {
    for (const Pair& pair : entries_) {
      order_.emplace(rank_in_map(pair), &pair);
    }
  }
  return order_;
}

Value DsMap::neighbour(const Value& key, bool forwards) {
  const auto found = entries_.find(key);
  if (found == entries_.end()) {
    return {};
  }
  auto place = ordered().find(rank_in_map(*found));
  if (forwards) {
    return ++place == order_.end() ? Value() : place->second->first;
  }
  return place == order_.begin() ? Value() : (--place)->second->first;
}

void DsMap::transfer(Archive& archive) {
  const std::size_t count = archive.count(size());
  if (archive.loading()) {
    *this = {};
    for (std::size_t i = 0; i < count; ++i) {
      Value key;
      DsItem item;
      archive(key, item);
      set(key, item.value, item.mark);
    }
    return;
  }
  for (const auto& [rank, pair] : ordered()) {
    Value key = pair->first;
    DsItem item{pair->second.value, pair->second.mark};
    archive(key, item);
  }
}

void DsGrid::resize(int width, int height) {
  const std::size_t size = checked_items(checked_items(width) * checked_items(height));
  std::vector<Value> cells(size, Value(0));
  for (int y = 0; y < std::min(height, height_); ++y) {
    for (int x = 0; x < std::min(width, width_); ++x) {
      cells[static_cast<std::size_t>(y) * width + x] = std::move(at(x, y));
    }
  }
  cells_ = std::move(cells);
  width_ = width;
  height_ = height;
}

void DsGrid::transfer(Archive& archive) {
  archive(width_, height_, cells_);
  if (width_ < 0 || height_ < 0 || cells_.size() != static_cast<std::size_t>(width_) * height_) {
    archive.reject("a grid of the wrong size");
  }
}

void DsPriority::transfer(Archive& archive) {
  archive(items, priorities);
  if (items.size() != priorities.size()) {
    archive.reject("a priority queue with values that have no priority");
  }
}

void Structures::destroy(std::vector<DsItem> items) {
  // A work list, since nesting may be deep or circular.
  while (!items.empty()) {
    const DsItem item = std::move(items.back());
    items.pop_back();
    if (item.mark == DsMark::None || !item.value.is_number()) {
      continue;
    }
    if (item.mark == DsMark::List) {
      if (const auto list = lists.remove(item.value.to_int32())) {
        items.insert(items.end(), list->items.begin(), list->items.end());
      }
    } else if (const auto map = maps.remove(item.value.to_int32())) {
      map->collect_marked(items);
    }
  }
}

void DsMap::collect_marked(std::vector<DsItem>& found) const {
  for (const auto& [key, entry] : entries_) {
    if (entry.mark != DsMark::None) {
      found.push_back({entry.value, entry.mark});
    }
  }
}

}  // namespace windlass::vm
