#pragma once

namespace windlass::formats {
struct GameData;
}

namespace windlass::vm {

/// Everything that GameMaker's runner does differently from one version to the next. The defaults
/// are Studio 1.4's. No other code asks for a game's version in order to decide how to run it.
struct Behaviour {
  enum class ArrayCopy { ByVariable, ByOwnerToken, Never };

  /// When a write to a shared array copies it first.
  ArrayCopy array_copy = ArrayCopy::ByVariable;
  /// `a[i, j]` is an array in an array, not a row and a column.
  bool nested_arrays = false;
  /// `string`, `real`, `typeof`, JSON and the `is_*` family act as from GameMaker 2.3.
  bool modern_values = false;
  /// `string_delete` counts a negative position from the end, and a negative amount backwards.
  bool signed_ranges = false;
  /// `json_stringify` puts no spaces between the parts.
  bool tight_json = false;

  /// Rooms have layers and views have cameras.
  bool layers = false;
  /// The game has one speed, and not one for each room.
  bool one_game_speed = false;
  /// Counts and collision functions see an activated instance at once, not from the next phase.
  bool prompt_activation = false;
  /// Two instances of one object run their Collision events once a frame, not twice.
  bool collide_once = false;
  /// An alarm drops its fraction, and is not rounded.
  bool truncate_alarms = false;
  /// `game_restart` leaves `score`, `lives` and `health` as they are.
  bool restart_keeps_scores = false;
  /// `image_speed` multiplies the sprite's own speed.
  bool sprite_speed = false;
  /// Studio 2's drawing: its default font, rectangle outlines, and depth writing from the start.
  bool studio2_drawing = false;
  /// `#` in drawn text starts a new line.
  bool hash_breaks_lines = true;
  /// Bounding boxes are not rounded and exclude their far edge.
  bool exact_boxes = false;
  /// Exact boxes touch only if they share the centre of a pixel, not at the least overlap.
  bool overlap_needs_pixel = false;
  /// Playing a sound that does not exist is an error, until `audio_throw_on_error` says otherwise.
  bool audio_errors = false;
  /// Shapes lie where their coordinates say, and not a pixel to the right and down.
  bool exact_shapes = false;
  /// The size of a maximised GUI layer is the window's, divided by the layer's scale.
  bool gui_size_follows_scale = false;
  /// `sprite_get_info` and `font_get_info` have the fields that came after 2022.3.
  bool fuller_asset_info = false;
  /// The map of `gpu_get_state` has the blend equations and the stencil's settings.
  bool stencil_state = false;
  /// `surface_copy` draws the source, and so blends it as anything else.
  bool blended_surface_copy = false;
};

Behaviour behaviour_of(const formats::GameData& game);

}  // namespace windlass::vm
