#pragma once

#include "vm/core/archive.h"
#include "vm/core/context.h"

namespace windlass::engine {

/// Advice on how GameMaker's runner should go about its work, which changes nothing that a player
/// sees. Scripts can read back what they set.
struct RunnerHints : vm::Topic {
  void transfer(vm::Archive& archive) override {
    archive(timing_method, sleep_margin, font_page_size, borderless_full_screen, cull_sprites);
    if (archive.version() >= 2) {
      archive(swf_smoothing, svg_smoothing, vector_cache_limit, vector_cache_share,
              vector_cache_age);
    }
  }

  int timing_method = 1;
  double sleep_margin = 10;
  int font_page_size = 1024;
  bool borderless_full_screen = false;
  bool cull_sprites = true;
  double swf_smoothing = 1;
  double svg_smoothing = 1;
  double vector_cache_limit = 32 << 20;
  double vector_cache_share = 0.01;
  double vector_cache_age = 1800;
};

}  // namespace windlass::engine
