#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "vm/core/errors.h"

namespace windlass::engine {

/// The game's assets of one kind, overlaid with those that scripts have added, changed or deleted.
/// An asset keeps its address until it is first edited, removed, or the table is rebased.
template <typename Key, typename Asset>
class AssetTable {
 public:
  static constexpr std::size_t max_size = std::size_t{1} << 22;

  /// Null if there is none.
  const Asset* find(Key id) const { return id.within(view_) ? view_[id.index()] : nullptr; }
  /// One more than the highest index in use.
  std::size_t size() const { return view_.size(); }

  /// The asset must exist.
  Asset& edit(Key id) {
    auto found = changes_.find(id);
    return found != changes_.end() ? *found->second : put(id, *find(id));
  }
  Asset& put(Key id, Asset asset) {
    Asset& stored = changes_[id].emplace(std::move(asset));
    view_[id.index()] = &stored;
    return stored;
  }
  /// An index is never used twice, as in the runner.
  Key add(Asset asset) {
    if (view_.size() >= max_size) {
      vm::raise("more than {} assets of one kind", max_size);
    }
    const Key id = Key::at(view_.size());
    view_.push_back(nullptr);
    put(id, std::move(asset));
    return id;
  }
  void remove(Key id) {
    if (find(id) == nullptr) {
      return;
    }
    view_[id.index()] = nullptr;
    if (is_original(id)) {
      changes_[id].reset();
    } else {
      changes_.erase(id);
    }
  }
  /// Whether the index is one of the game's own.
  bool is_original(Key id) const { return id.within(*originals_); }
  const std::map<Key, std::optional<Asset>>& changes() const { return changes_; }

  /// Takes the game's own assets from this table, which must stay in place.
  void rebase(const std::vector<Asset>& originals) {
    originals_ = &originals;
    view_.assign(std::max(view_.size(), originals.size()), nullptr);
    for (std::size_t i = 0; i < originals.size(); ++i) {
      view_[i] = originals[i].name.empty() ? nullptr : &originals[i];
    }
    for (const auto& [id, asset] : changes_) {
      view_[id.index()] = asset ? &*asset : nullptr;
    }
  }

 protected:
  void transfer_changes(auto& archive) {
    auto count = static_cast<std::uint32_t>(view_.size());
    archive(count, changes_);
    if (!archive.loading()) {
      return;
    }
    if (count > max_size || (!changes_.empty() && (!changes_.begin()->first ||
                                                   changes_.rbegin()->first.index() >= count))) {
      archive.reject("an asset outside its table");
    }
    view_.resize(count);
    rebase(*originals_);
  }

 private:
  const std::vector<Asset>* originals_ = nullptr;
  std::map<Key, std::optional<Asset>> changes_;
  std::vector<const Asset*> view_;
};

}  // namespace windlass::engine
