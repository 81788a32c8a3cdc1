// One line with the results of a function for each of some values. "!" stands for an error.
function over(_values, _function) {
    var _text = "";
    for (var i = 0; i < array_length(_values); i++) {
        var _result = "!";
        try { _result = describe(_function(_values[i])); } catch (_e) {}
        _text += (i > 0 ? " | " : "") + _result;
    }
    return _text;
}

function scopes() { return self.tag + " " + other.tag; }
function Witness() constructor { seen = other.tag; }
function Counted(_a, _b) constructor { var _c = _b; count = argument_count; }
function count_only() { return argument_count; }
function count_named(_a, _b) { return argument_count; }
function count_first(_a, _b) { var _c = _a; return argument_count; }
function count_third() { if (argument_count > 5) return argument2; return argument_count; }
function count_index() { if (argument_count > 5) return argument[3]; return argument_count; }
function pick() { return argument[argument[0]]; }
function poke() { argument[argument[0]] = 5; return argument_count; }
function gather() { var _all = []; for (var i = 0; i < argument_count; i++) _all[i] = argument[i]; return _all; }
