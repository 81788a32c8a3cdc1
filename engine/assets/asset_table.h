#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

#include "vm/core/errors.h"
#include "vm/core/host.h"

namespace windlass::engine {

/// The game's assets of one kind, overlaid with those that scripts have added, changed or deleted.
/// An asset keeps its address until it is first edited, removed, or the table is rebased.
template <typename Key, typename Asset>
class AssetTable {
 public:
  static constexpr std::size_t max_size = std::size_t{1} << 22;

  AssetTable() = default;
  AssetTable(const AssetTable& other) { *this = other; }
  AssetTable& operator=(const AssetTable& other) {
    if (this != &other) {
      changes_ = other.changes_;
      view_.resize(other.view_.size());
      point_at(other.originals_);
    }
    return *this;
  }
  ~AssetTable() = default;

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
    view_.resize(std::max(view_.size(), id.index() + 1));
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
  bool is_original(Key id) const { return id.within(originals_); }
  const std::map<Key, std::optional<Asset>>& changes() const { return changes_; }

  /// Takes the game's own assets from this table, which must stay in place.
  void rebase(const std::vector<Asset>& originals) { point_at(originals); }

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
    point_at(originals_);
  }

 protected:
  /// For a state of version 1, which held copies of assets whether or not they had been changed.
  /// Only those that differ from the game's own go on hiding them.
  void load_copies(auto& archive, std::map<Key, std::optional<Asset>> copies, std::size_t count) {
    if (!copies.empty()) {
      count = std::max(count, copies.rbegin()->first.index() + 1);
    }
    if (count > max_size || (!copies.empty() && !copies.begin()->first)) {
      archive.reject("an asset outside its table");
    }
    std::erase_if(copies, [&](const auto& copy) {
      return is_original(copy.first) && copy.second == originals_[copy.first.index()];
    });
    changes_ = std::move(copies);
    view_.resize(count);
    point_at(originals_);
  }

 private:
  void point_at(std::span<const Asset> originals) {
    originals_ = originals;
    view_.assign(std::max(view_.size(), originals.size()), nullptr);
    for (std::size_t i = 0; i < originals.size(); ++i) {
      // A file keeps a nameless record in the place of an asset that was deleted.
      view_[i] = name_of(originals[i]).empty() ? nullptr : &originals[i];
    }
    for (const auto& [id, asset] : changes_) {
      view_[id.index()] = asset ? &*asset : nullptr;
    }
  }
  static const std::string& name_of(const Asset& asset) {
    if constexpr (requires { asset.name; }) {
      return asset.name;
    } else {
      return asset.definition().name;
    }
  }

  std::span<const Asset> originals_;
  std::map<Key, std::optional<Asset>> changes_;
  std::vector<const Asset*> view_;
};

/// An AssetTable as a part of a game's state. It follows a live reload by itself: what scripts have
/// changed stays, and the rest is the edited game's. `Record` is the asset as the data file has it,
/// which `convert` turns into an `Asset` of another type.
template <typename Key, typename Asset, typename Record = Asset>
class AssetTopic : public vm::Topic, public AssetTable<Key, Asset> {
 public:
  void data_changed(const formats::GameData& /*before*/,
                    const formats::GameData& /*now*/) override {
    follow_data();
  }

 protected:
  using Records = std::vector<Record> formats::GameData::*;
  using Convert = Asset (*)(const Record&);

  AssetTopic(vm::Host& host, Records records, Convert convert = nullptr)
      : data_owner_(host), records_(records), convert_(convert) {
    follow_data();
  }

 private:
  void follow_data() {
    data_ = data_owner_.shared_data();
    const std::vector<Record>& records = (*data_).*records_;
    if constexpr (std::is_same_v<Asset, Record>) {
      this->rebase(records);
    } else {
      converted_.resize(records.size());
      std::transform(records.begin(), records.end(), converted_.begin(), convert_);
      this->rebase(converted_);
    }
  }

  vm::Host& data_owner_;
  Records records_;
  Convert convert_;
  std::shared_ptr<const formats::GameData> data_;
  std::vector<Asset> converted_;
};

}  // namespace windlass::engine
