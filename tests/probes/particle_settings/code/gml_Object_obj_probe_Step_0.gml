tell("next room", part_system_exists(passing), part_system_exists(lasting), part_system_exists(loose), layer_get_name(part_system_get_layer(lasting)));
part_system_destroy(lasting); tell("gone", part_system_exists(lasting));
game_end();
