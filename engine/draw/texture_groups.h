#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "formats/base/id.h"
#include "vm/core/context.h"

namespace windlass::formats {
struct TextureGroup;
}

namespace windlass::engine {

/// What scripts have loaded of the game's texture groups. Pages come in by themselves when they are
/// drawn, which this does not follow, so that it is the same whether or not anything is drawn.
class TextureGroups : public vm::Topic {
 public:
  /// Numbered as GML's `texturegroup_status_*`. Loading takes no time.
  enum class Status : std::int32_t { Unloaded, Loading, Loaded, Fetched };

  explicit TextureGroups(vm::Host& host) : host_(host) {}

  /// One of the game's own, or null.
  const formats::TextureGroup* find(std::string_view name) const;
  bool exists(const std::string& name) const;
  /// The group must exist.
  Status status(const std::string& name) const;
  /// A group that is in the data file is never unloaded.
  void set_status(const std::string& name, Status status);

  /// The page itself, unless its group has to be loaded first. Then it is the stand-in's, or none.
  TextureId page_to_draw(TextureId page) const;

  void transfer(vm::Archive& archive) override;

  /// `texturegroup_set_mode`.
  bool explicit_loading = false;
  SpriteId stand_in;
  /// The sprites of each group from `texturegroup_add`.
  std::map<std::string, std::vector<SpriteId>> added;

 private:
  Status least_status(const std::string& name) const;

  vm::Host& host_;
  std::map<std::string, Status> statuses_;
};

}  // namespace windlass::engine
