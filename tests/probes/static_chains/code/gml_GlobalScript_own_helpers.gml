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

function note_init(_name) { global.inits = (variable_global_exists("inits") ? global.inits : "") + _name; return 0; }
function Parent() constructor {
    static made = note_init("P");
    static bumps = 0;
    static items = [];
    static kind = "parent";
    static bump = function() { return ++bumps; }
    made++;
    kind_in_parent = kind;
}
function Child() : Parent() constructor { static kind = "child"; static own = note_init("C"); }
function Other() : Parent() constructor {}
function error_of(_function) { try { _function(); } catch (_error) { return _error; } return "no error"; }
