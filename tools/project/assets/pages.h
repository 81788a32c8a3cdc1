#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "formats/image/image.h"
#include "tools/project/assets/cache.h"
#include "tools/project/model/project.h"

namespace windlass::tools::project {

/// A picture that is to go onto a texture page.
struct PagePicture {
  /// It has its sizes, and gets its place.
  RegionId region;
  /// Of its pixels. Pictures that are alike share their place.
  std::uint64_t hash = 0;
  Packing packing;
  /// The part that the region shows. It is called only if the cache lacks the page, on any thread.
  std::function<formats::Image()> pixels;
};

/// Packs each texture group onto pages of its own.
void build_pages(Project& project, const std::vector<PagePicture>& pictures, BuildCache& cache);

}  // namespace windlass::tools::project
