function write_plain(_a) { _a[0] = "changed"; return _a; }
function write_through(_a) { _a[@ 0] = "changed"; }
function write_inner(_a) { _a[0][0] = "changed"; }
function push_one(_a) { array_push(_a, 1); }
function write_then_push(_a) { _a[0] = "changed"; array_push(_a, 1); }
function write_field(_s) { _s.list[0] = "changed"; }
function fresh() { static kept = [0]; return kept; }
function column(_records, _name) {
    var _text = "";
    for (var i = 0; i < array_length(_records); i++) _text += _records[i][$ _name];
    return _text;
}
function records(_count) {
    var _records = [];
    for (var i = 0; i < _count; i++) array_push(_records, {key: (i * 7) mod 3, name: chr(97 + i)});
    return _records;
}
