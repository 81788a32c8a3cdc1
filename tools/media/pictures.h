#pragma once

#include <map>
#include <vector>

#include "formats/datawin/game_data.h"
#include "formats/image/image.h"

namespace windlass::tools {

/// Transparent. Refuses a size past the limits.
formats::Image blank_image(int width, int height);
/// The part must be within the image.
formats::Image crop_image(const formats::Image& image, int x, int y, int width, int height);
bool same_picture(const formats::Image& a, const formats::Image& b);

/// Gives the pictures of a game whole, and puts new ones on new texture pages.
class PictureStore {
 public:
  explicit PictureStore(const formats::GameData& game) : game_(game) {}

  /// With its transparent border. One that is no region is a single transparent pixel.
  formats::Image picture(RegionId region);
  /// `game` is the one given before. The region gets its place from `pack`.
  RegionId add(formats::GameData& game, formats::Image image);
  void pack(formats::GameData& game);

 private:
  const formats::Image& page(TextureId id);

  const formats::GameData& game_;
  std::map<TextureId, formats::Image> pages_;
  std::size_t page_bytes_ = 0;
  std::map<RegionId, formats::Image> unpacked_;
};

}  // namespace windlass::tools
