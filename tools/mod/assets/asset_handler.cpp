#include "tools/mod/assets/asset_handler.h"

#include "formats/base/files.h"

namespace windlass::tools {

std::vector<AssetHandler> asset_handlers() {
  return {sprite_handler(), background_handler(), font_handler(),     sound_handler(),
          path_handler(),   object_handler(),     sequence_handler(), room_handler()};
}

Properties describe_asset(EditContext& context, const AssetHandler& kind, std::size_t index) {
  return Properties::describe([&](Fields& fields) { kind.fields(context, index, fields); });
}

formats::Image read_picture(const ModFile& file) {
  return formats::decode_image(read_file(file.path).bytes(), file.path);
}

void replace_picture(EditContext& context, const ModFile& file, const std::string& place,
                     RegionId original, RegionId& region) {
  formats::Image image = read_picture(file);
  if (!original || !same_picture(image, context.pictures.picture(original))) {
    context.claim(file, place, as_text(image.pixels));
    region = context.pictures.add(context.game, std::move(image));
  }
}

}  // namespace windlass::tools
