#pragma once

#include <map>

#include "engine/assets/sprites.h"
#include "engine/geometry.h"
#include "engine/gpu/renderer.h"

namespace windlass::engine {

class Painter;

/// The texture pages, each decoded and handed to the renderer when it is first drawn.
class Pages : public vm::Topic {
 public:
  explicit Pages(vm::Host& host);

  /// In pixels, without decoding. 1 by 1 for a page that cannot be read.
  Point size(TextureId page);
  /// Null, after one warning, for a page that cannot be read.
  GpuTexture* texture(TextureId page);
  /// The whole picture, with its transparent border. Empty if there is none.
  formats::Image image_of(RegionId region);
  /// Frees the texture until it is next needed. The painter has been flushed.
  void unload(TextureId page);
  void unload_all();
  /// `texture_global_scale`: pages that are loaded from now on are this many times smaller.
  int reduction = 1;

  void data_changed(const formats::GameData& /*before*/,
                    const formats::GameData& /*now*/) override {
    unload_all();
  }

  /// All else is derived from the game's data and the added regions.
  void transfer(vm::Archive& archive) override;

 private:
  struct Page {
    Point size;
    std::unique_ptr<GpuTexture> texture;
    bool broken = false;
  };

  Page* find(TextureId page);
  Blob encoded(TextureId page);
  std::string name_of(TextureId page) const;
  formats::Image decode(TextureId page);
  std::unique_ptr<GpuTexture> upload(TextureId page);
  std::unique_ptr<GpuTexture> upload_whole(TextureId page);

  vm::Host& host_;
  Renderer& renderer_;
  Regions& regions_;
  std::vector<Page> originals_;
  std::vector<Page> added_;
  /// Scripts that read one frame of a page tend to read the next.
  TextureId decoded_id_;
  formats::Image decoded_;
};

/// Makes a region of a picture. It is kept in save states until it is removed.
RegionId add_picture(Painter& painter, formats::Image image);
/// Does nothing to a region of the game's own.
void remove_picture(Painter& painter, RegionId region);
/// A region with the same picture, which can be removed independently.
RegionId share_picture(Painter& painter, RegionId region);

}  // namespace windlass::engine
