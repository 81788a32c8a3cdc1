#include "vm/core/behaviour.h"

#include "formats/datawin/game_data.h"

namespace windlass::vm {

Behaviour behaviour_of(const formats::GameData& game) {
  const formats::Version& version = game.version;
  const auto has_option = [&](std::uint64_t bit) { return (game.general.options & bit) != 0; };
  Behaviour behaviour;
  behaviour.collide_once = has_option(formats::General::FastCollisions);
  if (version.is_studio2()) {
    behaviour.layers = true;
    behaviour.one_game_speed = true;
    behaviour.collide_once = true;
    behaviour.studio2_drawing = true;
    behaviour.sprite_speed = true;
    behaviour.hash_breaks_lines = false;
  }
  if (version.is_modern_gml()) {
    // The compiler emits owner tokens only for a game that copies on write.
    behaviour.array_copy = Behaviour::ArrayCopy::ByOwnerToken;
    behaviour.nested_arrays = true;
    behaviour.modern_values = true;
    behaviour.prompt_activation = true;
    behaviour.truncate_alarms = true;
    behaviour.restart_keeps_scores = true;
  }
  if (version.at_least(2022, 1)) {
    behaviour.exact_boxes = !has_option(formats::General::OldCollisionRules);
  }
  if (version.at_least(2022, 2) && !has_option(formats::General::CopyArraysOnWrite)) {
    behaviour.array_copy = Behaviour::ArrayCopy::Never;
  }
  if (version.at_least(2023, 2)) {
    behaviour.overlap_needs_pixel = behaviour.exact_boxes;
    behaviour.signed_ranges = true;
    behaviour.tight_json = true;
  }
  behaviour.gui_size_follows_scale = behaviour.fuller_asset_info = version.at_least(2022, 5);
  behaviour.stencil_state = version.at_least(2024, 4);
  behaviour.blended_surface_copy = version.is_studio2() && !version.at_least(2023, 2);
  behaviour.audio_errors =
      version.at_least(2024, 13) && !has_option(formats::General::HideAudioErrors);
  behaviour.exact_shapes =
      version.at_least(2024, 14) && !has_option(formats::General::LegacyPrimitives);
  return behaviour;
}

}  // namespace windlass::vm
