#include "engine/system/runner_hints.h"

#include "engine/builtins/accessors.h"
#include "vm/core/archive.h"

namespace windlass::engine {

void declare_runner_hints(vm::BuiltinTable& table) {
  table.add("display_set_timing_method",
            [](RunnerHints& hints, int method) { hints.timing_method = method; });
  table.add("display_get_timing_method", [](RunnerHints& hints) { return hints.timing_method; });
  table.add_alias("display_set_windows_alternate_sync", "display_set_timing_method");
  table.add_alias("display_get_windows_alternate_sync", "display_get_timing_method");
  table.add("display_set_sleep_margin",
            [](RunnerHints& hints, double time) { hints.sleep_margin = time; });
  table.add("display_get_sleep_margin", [](RunnerHints& hints) { return hints.sleep_margin; });
  table.add("window_enable_borderless_fullscreen",
            [](RunnerHints& hints, bool on) { hints.borderless_full_screen = on; });
  table.add("window_get_borderless_fullscreen",
            [](RunnerHints& hints) { return hints.borderless_full_screen; });
  table.add("gpu_set_sprite_cull", [](RunnerHints& hints, bool on) { hints.cull_sprites = on; });
  table.add("gpu_get_sprite_cull", [](RunnerHints& hints) { return hints.cull_sprites; });
  add_field<RunnerHints>(table, "font_texture_page_size",
                         [](RunnerHints& hints) -> int& { return hints.font_page_size; });

  // These are for a browser's canvas or for Android, and do nothing in the Windows runner either.
  for (const std::string_view name : {"sprite_set_cache_size", "sprite_set_cache_size_ext",
                                      "font_set_cache_size", "display_set_ui_visibility"}) {
    table.add(name, [](vm::Arguments) {});
  }
}

}  // namespace windlass::engine
