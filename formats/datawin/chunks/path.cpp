#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {

void transfer_path(Codec& codec, GameData& game) {
  codec.assets(game.paths, [](Codec& c, Path& path) {
    c(path.name, path.smooth, path.closed, path.precision);
    c.array(path.points, 12, [](Codec& d, PathPoint& point) { d(point.x, point.y, point.speed); });
  });
}

}  // namespace windlass::formats
