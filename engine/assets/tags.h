#pragma once

#include <map>
#include <string>
#include <vector>

#include "formats/assets/kinds.h"
#include "vm/core/context.h"

namespace windlass::engine {

/// The tags of a game's assets, which scripts may change.
class Tags : public vm::Topic {
 public:
  using List = std::vector<std::string>;

  explicit Tags(vm::Host& host) : host_(host) {}

  List of(formats::Asset asset) const;
  void set(formats::Asset asset, List tags);
  /// The assets that have any of these tags.
  std::vector<formats::Asset> find(const List& tags) const;

  void transfer(vm::Archive& archive) override;

 private:
  /// As the data file numbers an asset. Negative for a kind that can have no tags.
  std::int32_t key_of(formats::Asset asset) const;

  vm::Host& host_;
  /// They stand in for the data file's.
  std::map<std::int32_t, List> changed_;
};

}  // namespace windlass::engine
