function helper() {}
show_debug_message(asset_get_type("helper") == asset_script);     // expect: 1
show_debug_message(asset_get_type("obj_script") == asset_object); // expect: 1
show_debug_message(asset_get_type("nothing") == asset_unknown);   // expect: 1
