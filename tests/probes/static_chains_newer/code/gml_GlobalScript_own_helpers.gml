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
