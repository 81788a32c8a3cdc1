function all_arguments() {
    var _all = [];
    for (var i = 0; i < argument_count; i++) array_push(_all, argument[i]);
    return _all;
}
function named(_a, _b, _c) { return [argument_count, _a, _b, _c]; }
function defaults(_a, _b = 2, _c = _b * 2) { return [argument_count, _a, _b, _c]; }
function numbered() { return [argument_count, argument0, argument1]; }
function third() { return argument[2]; }
function at(_index) { return argument[_index]; }
function alias(_a) { argument[0] = "by index"; var _first = _a; _a = "by name"; return [_first, argument0]; }
function write_missing(_a, _b) { _b = 5; return [argument_count, _b]; }
function old_default() { return argument_count > 1 ? argument[1] : "default"; }
function mark(_n) { global.trace += string(_n); return _n; }
function nothing() {}
function depth_of(_n) { return _n == 0 ? 0 : 1 + depth_of(_n - 1); }
