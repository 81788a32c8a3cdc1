#include "engine/assets/tags.h"

#include <algorithm>

#include "formats/datawin/game_data.h"
#include "vm/core/archive.h"
#include "vm/core/host.h"

namespace windlass::engine {

std::int32_t Tags::key_of(formats::Asset asset) const {
  return formats::encode_reference(asset, host_.data().version).value_or(-1);
}

Tags::List Tags::of(formats::Asset asset) const {
  if (const auto found = changed_.find(key_of(asset)); found != changed_.end()) {
    return found->second;
  }
  const std::vector<formats::AssetTags>& rows = host_.data().asset_tags;
  const auto row = std::ranges::find(rows, key_of(asset), &formats::AssetTags::asset);
  return row != rows.end() ? row->tags : List();
}

void Tags::set(formats::Asset asset, List tags) { changed_[key_of(asset)] = std::move(tags); }

std::vector<formats::Asset> Tags::find(const List& tags) const {
  std::vector<formats::Asset> found;
  const auto consider = [&](std::int32_t key, const List& own) {
    const auto asset = formats::decode_reference(key, host_.data().version);
    if (asset && std::ranges::find_first_of(own, tags) != own.end()) {
      found.push_back(*asset);
    }
  };
  for (const formats::AssetTags& row : host_.data().asset_tags) {
    if (!changed_.contains(row.asset)) {
      consider(row.asset, row.tags);
    }
  }
  for (const auto& [key, own] : changed_) {
    consider(key, own);
  }
  return found;
}

void Tags::transfer(vm::Archive& archive) { archive(changed_); }

}  // namespace windlass::engine
