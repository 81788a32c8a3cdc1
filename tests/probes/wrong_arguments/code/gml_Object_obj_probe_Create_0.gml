// Faulty calls. A runner throws at some and lets others pass.
var list = ds_list_create(), dead = ds_queue_create(), grid = mp_grid_create(0, 0, 2, 2, 8, 8);
ds_list_add(list, 1, 3, 2);
ds_queue_destroy(dead);
try { say("word for a number", abs(v("name"))); } catch (_e) { failed("word for a number", _e); }
try { say("digits for a number", abs(v("2"))); } catch (_e) { failed("digits for a number", _e); }
try { say("undefined for a number", abs(v(undefined))); } catch (_e) { failed("undefined for a number", _e); }
try { ds_list_sort(list, v(undefined)); say("undefined for a bool", list[| 0]); } catch (_e) { failed("undefined for a bool", _e); }
try { say("word for a bool", ds_list_sort(list, v("name"))); } catch (_e) { failed("word for a bool", _e); }
try { say("number for a text", real(asset_get_index(v(1)))); } catch (_e) { failed("number for a text", _e); }
try { say("too many", abs(v(-1), 2)); } catch (_e) { failed("too many", _e); }
try { say("too many, counted", layer_get_all(1)); } catch (_e) { failed("too many, counted", _e); }
try { say("seed of a seed", random_set_seed(random_set_seed(7))); } catch (_e) { failed("seed of a seed", _e); }
try { say("result of a setter", gpu_set_blendenable(true)); } catch (_e) { failed("result of a setter", _e); }
try { say("real for a bool", ds_list_empty(list)); } catch (_e) { failed("real for a bool", _e); }
try { say("undefined for an option", camera_create_view(0, 0, 1, 1, v(undefined))); } catch (_e) { failed("undefined for an option", _e); }
try { say("undefined for an object", place_meeting(0, 0, v(undefined))); } catch (_e) { failed("undefined for an object", _e); }
try { say("word for a handle", sprite_exists(v("name"))); } catch (_e) { failed("word for a handle", _e); }
try { say("undefined for a handle", sprite_exists(v(undefined))); } catch (_e) { failed("undefined for a handle", _e); }
try { say("undefined for a text", string_length(v(undefined))); } catch (_e) { failed("undefined for a text", _e); }
try { say("destroyed twice", ds_queue_destroy(dead)); } catch (_e) { failed("destroyed twice", _e); }
try { say("no such list", ds_list_destroy(v(-1))); } catch (_e) { failed("no such list", _e); }
try { say("no such grid", mp_grid_get_cell(v(99), 0, 0)); } catch (_e) { failed("no such grid", _e); }
try { say("grid that exists", mp_grid_get_cell(grid, 0, 0)); } catch (_e) { failed("grid that exists", _e); }
try { say("no such sprite to measure", sprite_get_height(v(9999))); } catch (_e) { failed("no such sprite to measure", _e); }
try { say("no such sprite to draw", draw_sprite(v(9999), 0, 0, 0)); } catch (_e) { failed("no such sprite to draw", _e); }
try { say("no sprite to draw", draw_sprite(v(-1), 0, 0, 0)); } catch (_e) { failed("no sprite to draw", _e); }
try { say("sprite that exists", sprite_get_height(spr_box)); } catch (_e) { failed("sprite that exists", _e); }
try { say("no such font", draw_set_font(v(9999))); } catch (_e) { failed("no such font", _e); }
try { say("word for a font", draw_set_font(v("name"))); } catch (_e) { failed("word for a font", _e); }
game_end();
