#pragma once

#include <cstddef>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "engine/skeletons/skeleton.h"
#include "formats/base/error.h"

// What the readers of a skeleton and of its animations share.
namespace windlass::engine::spine {

using Json = nlohmann::ordered_json;

/// Null, which has no items, if there is no such member.
const Json& member(const Json& object, const char* key);
/// Red, green, blue and alpha from "RRGGBBAA". What is missing is 1.
std::vector<float> read_colour(const Json& text);
/// The mixes of a constraint, or of one of its keys, in the order of its numbers.
std::vector<float> read_mixes(const Json& json, bool reaches);

template <typename Item>
std::size_t index_named(const std::vector<Item>& items, const std::string& name) {
  const Item* item = named(items, name);
  if (item == nullptr) {
    throw Error("the skeleton names \"" + name + "\", which it does not have");
  }
  return static_cast<std::size_t>(item - items.data());
}

void read_animations(const Json& file, Skeleton& skeleton);

}  // namespace windlass::engine::spine
