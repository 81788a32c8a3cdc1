#include "tools/project/assets/pages.h"

#include <algorithm>
#include <bit>
#include <map>
#include <tuple>
#include <utility>

#include "formats/base/error.h"
#include "formats/base/parallel.h"
#include "formats/base/progress.h"
#include "tools/media/packing.h"
#include "tools/media/pictures.h"

namespace windlass::tools::project {
namespace {

struct PagePlan {
  struct Spot {
    const PagePicture* picture = nullptr;
    int x = 0, y = 0;
    PictureBorder border;
  };

  int width = 0, height = 0;
  std::size_t group = 0;
  std::vector<Spot> spots;
};

class PagePlanner {
 public:
  explicit PagePlanner(Project& project) : project_(project), regions_(project.game.regions) {}

  void plan_group(std::size_t group, const std::vector<PagePicture>& pictures) {
    std::map<std::tuple<std::uint64_t, bool, bool, bool>, const PagePicture*> originals;
    std::vector<std::pair<const PagePicture*, const PagePicture*>> copies;
    std::vector<const PagePicture*> sharing;
    for (const PagePicture& picture : pictures) {
      const Packing& how = picture.packing;
      if (how.group != group) {
        continue;
      }
      const auto [original, is_new] =
          originals.try_emplace({picture.hash, how.wraps_x, how.wraps_y, how.own_page}, &picture);
      if (!is_new) {
        copies.emplace_back(&picture, original->second);
      } else if (how.own_page || !fits(picture)) {
        plan_own_page(picture);
      } else {
        sharing.push_back(&picture);
      }
    }
    plan_shared_pages(group, sharing);
    for (const auto& [copy, original] : copies) {
      const formats::Region& placed = region_of(*original);
      place(*copy, placed.x, placed.y, placed.page);
    }
  }

  std::vector<PagePlan> pages;

 private:
  formats::Region& region_of(const PagePicture& picture) {
    return regions_[picture.region.index()];
  }

  PictureBorder border_of(const PagePicture& picture) const {
    const int size = project_.texture_groups[picture.packing.group].border;
    return {size, size, picture.packing.wraps_x, picture.packing.wraps_y};
  }

  Rectangle with_border(const PagePicture& picture) {
    const formats::Region& region = region_of(picture);
    return {region.width + 2 * border_of(picture).x, region.height + 2 * border_of(picture).y};
  }

  bool fits(const PagePicture& picture) {
    const Rectangle size = with_border(picture);
    return size.width <= project_.page_width && size.height <= project_.page_height;
  }

  void place(const PagePicture& picture, int x, int y, TextureId page) {
    formats::Region& region = region_of(picture);
    region.x = static_cast<std::uint16_t>(x);
    region.y = static_cast<std::uint16_t>(y);
    region.page = page;
  }

  /// GameMaker would shrink a picture that is larger than a page. It keeps its detail here.
  void plan_own_page(const PagePicture& picture) {
    const formats::Region& region = region_of(picture);
    const auto side = [&](std::uint16_t length) {
      return picture.packing.own_page && length <= 8192 ? std::bit_ceil(length) : length;
    };
    place(picture, 0, 0, TextureId::at(pages.size()));
    pages.push_back({side(region.width), side(region.height), picture.packing.group, {{&picture}}});
  }

  void plan_shared_pages(std::size_t group, const std::vector<const PagePicture*>& pictures) {
    std::vector<Rectangle> sizes;
    sizes.reserve(pictures.size());
    for (const PagePicture* picture : pictures) {
      sizes.push_back(with_border(*picture));
    }
    for (const PackedPage& packed :
         pack_pages(sizes, {project_.page_width, project_.page_height})) {
      PagePlan page{packed.size.width, packed.size.height, group};
      for (const PackedPage::Spot& spot : packed.spots) {
        const PagePicture& picture = *pictures[spot.index];
        const PictureBorder border = border_of(picture);
        page.spots.push_back({&picture, spot.x + border.x, spot.y + border.y, border});
        place(picture, spot.x + border.x, spot.y + border.y, TextureId::at(pages.size()));
      }
      pages.push_back(std::move(page));
    }
  }

  const Project& project_;
  std::vector<formats::Region>& regions_;
};

Blob render_page(const PagePlan& page, BuildCache& cache) {
  std::string key = fmt::format("page {} {}", page.width, page.height);
  for (const PagePlan::Spot& spot : page.spots) {
    key += fmt::format(" {} {} {} {} {} {}", spot.picture->hash, spot.x, spot.y, spot.border.x,
                       spot.border.wraps_x, spot.border.wraps_y);
  }
  if (const std::optional<Blob> known = cache.find(key)) {
    return *known;
  }
  formats::Image sheet = blank_image(page.width, page.height);
  for (const PagePlan::Spot& spot : page.spots) {
    paste_with_border(spot.picture->pixels(), sheet, spot.x, spot.y, spot.border);
  }
  Blob file(formats::encode_png(sheet, formats::PngEffort::Fast));
  cache.store(key, file);
  return file;
}

}  // namespace

void build_pages(Project& project, const std::vector<PagePicture>& pictures, BuildCache& cache) {
  formats::GameData& game = project.game;
  PagePlanner planner(project);
  for (std::size_t group = 0; group < project.texture_groups.size(); ++group) {
    planner.plan_group(group, pictures);
  }
  const std::vector<PagePlan>& pages = planner.pages;
  if (pages.size() > INT16_MAX) {
    fail("{}: needs more than {} texture pages", project.file, INT16_MAX);
  }
  for (const PagePlan& plan : pages) {
    formats::TexturePage page{Blob(), "", 1, 0, plan.width, plan.height};
    page.mip_levels = project.texture_groups[plan.group].mip_levels;
    if (plan.group < game.texture_groups.size()) {
      std::vector<TextureId>& listed = game.texture_groups[plan.group].pages;
      page.index_in_group = static_cast<std::int32_t>(listed.size());
      listed.push_back(TextureId::at(game.textures.size()));
    }
    game.textures.push_back(std::move(page));
  }
  Progress progress("Making texture pages", pages.size());
  const auto render = [&](std::size_t i) {
    game.textures[i].image = render_page(pages[i], cache);
    progress.advance();
  };
  for_each_in_parallel(pages.size(), render, 1);
}

}  // namespace windlass::tools::project
