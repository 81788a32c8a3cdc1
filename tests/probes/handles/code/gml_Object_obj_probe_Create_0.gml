// The functions that take handles apart, and the kinds that built-ins give.
list = ds_list_create(); ds_map_create();
try { say("is_handle", over([list, obj_probe, id, self, v, max, 0, "ref ds_list 0", undefined, sprite_index], function(a) { return is_handle(a); })); } catch (_e) { failed("is_handle", _e); }
try { say("parse", over(["ref ds_list 0", "ref ds_list 99", "ref ds_map 0", "ref object obj_probe", "ref object none", "ref script v", "ref sprite -1", "ref instance 5", "ref what 1", "ds_list 0", "5", "", "ref ds_list", "ref ds_list x", "ref buffer 3x"], function(a) { return handle_parse(a); })); } catch (_e) { failed("parse", _e); }
try { say("parse of no text", over([5, list, undefined], function(a) { return handle_parse(a); })); } catch (_e) { failed("parse of no text", _e); }
try { say("one", handle_parse("ref ds_list 0")); } catch (_e) { failed("one", _e); }
try { say("round trip", [handle_parse(string(obj_probe)) == obj_probe, handle_parse(string(id)) == id]); } catch (_e) { failed("round trip", _e); }
try { say("is_callable", over([v, max, method(undefined, v), 0, 5, real(v), -1, 999999, "v", undefined, {}, true, list], function(a) { return is_callable(a); })); } catch (_e) { failed("is_callable", _e); }
show_debug_message("> end");
game_end();
