#include "engine/draw/texture_groups.h"

#include <algorithm>

#include "engine/assets/sprites.h"
#include "formats/datawin/game_data.h"
#include "vm/core/archive.h"
#include "vm/core/host.h"

namespace windlass::engine {

const formats::TextureGroup* TextureGroups::find(std::string_view name) const {
  const std::vector<formats::TextureGroup>& groups = host_.data().texture_groups;
  const auto found = std::ranges::find(groups, name, &formats::TextureGroup::name);
  return found != groups.end() ? &*found : nullptr;
}

bool TextureGroups::exists(const std::string& name) const {
  return find(name) != nullptr || added.contains(name);
}

TextureGroups::Status TextureGroups::least_status(const std::string& name) const {
  const formats::TextureGroup* group = find(name);
  return group != nullptr && group->load_type == 0 ? Status::Loaded : Status::Unloaded;
}

TextureGroups::Status TextureGroups::status(const std::string& name) const {
  const auto found = statuses_.find(name);
  return found != statuses_.end() ? found->second : least_status(name);
}

void TextureGroups::set_status(const std::string& name, Status status) {
  if (status <= least_status(name)) {
    statuses_.erase(name);
  } else {
    statuses_[name] = status;
  }
}

TextureId TextureGroups::page_to_draw(TextureId page) const {
  const auto withholds = [&](const formats::TextureGroup& group) {
    return std::ranges::find(group.pages, page) != group.pages.end() &&
           status(group.name) == Status::Unloaded;
  };
  if (!explicit_loading || std::ranges::none_of(host_.data().texture_groups, withholds)) {
    return page;
  }
  const formats::Sprite* sprite = host_.topic<Sprites>().find(stand_in);
  const formats::Region* region =
      sprite != nullptr ? host_.topic<Regions>().find(frame_of(*sprite, 0)) : nullptr;
  return region != nullptr ? region->page : TextureId();
}

void TextureGroups::transfer(vm::Archive& archive) {
  archive(explicit_loading, stand_in, added, statuses_);
}

}  // namespace windlass::engine
