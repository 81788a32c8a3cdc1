{
  "resourceType":"GMMainOptions",
  "option_game_speed":50,
  "option_collision_compatibility":true,
  "option_copy_on_write_enabled":false,
  "ConfigValues":{"Release":{"option_game_speed":"30",},},
}
