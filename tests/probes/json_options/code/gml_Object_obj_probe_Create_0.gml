// Pretty JSON and filters.
try { say("pretty", json_stringify({k: [1, [], {}, {n: "a"}]}, true)); } catch (_e) { failed("pretty", _e); }
try { say("pretty empty", [json_stringify([], true), json_stringify({}, true), json_stringify(1, true)]); } catch (_e) { failed("pretty empty", _e); }
try {
    var m = ds_map_create(), l = ds_list_create(); ds_list_add(l, 1); ds_map_add_list(m, "l", l);
    say("pretty map", json_encode(m, true));
} catch (_e) { failed("pretty map", _e); }
try {
    global.log = ""; var r = json_stringify({k: [1, {n: 2}]}, false, function(k, e) { global.log += describe(k) + " "; return is_real(e) ? e * 2 : e; });
    say("stringify filter", [r, global.log]);
} catch (_e) { failed("stringify filter", _e); }
try { say("stringify filter to nothing", json_stringify({k: 1}, false, function(k, e) { return is_real(e) ? undefined : e; })); } catch (_e) { failed("stringify filter to nothing", _e); }
try {
    global.log = ""; var r = json_parse(@'{"k": [1, {"n": 2}]}', function(k, e) { global.log += describe(k) + " "; return is_real(e) ? e * 2 : e; });
    say("parse filter", [r, global.log]);
} catch (_e) { failed("parse filter", _e); }
try { say("parse keeping text", json_parse(@'["@i64@ff$i64$", "@@nan$$", "@ref ds_list(1)"]', undefined, true)); } catch (_e) { failed("parse keeping text", _e); }
show_debug_message("> end");
game_end();
