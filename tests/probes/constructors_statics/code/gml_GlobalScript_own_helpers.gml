function Animal(_name = "none") constructor {
    static count = 0;
    static kind = "animal";
    static speak = function() { return name + " makes a sound"; };
    static describe_kind = function() { return kind; };
    name = _name;
    count++;
}
function Dog(_name) : Animal(_name) constructor {
    static kind = "dog";
    static parent_speak = speak;
    static speak = function() { return name + " barks"; };
    legs = 4;
}
function Puppy() : Dog("pup") constructor { small = true; }
function Base() constructor { seen_as = instanceof(self); static hook = function() { return "base"; }; hooked = hook(); }
function Derived() : Base() constructor { static hook = function() { return "derived"; }; }
function Shared() constructor { static list = []; static add = function(_n) { array_push(list, _n); }; }
function Counter() constructor { static total = 0; static bump = function() { total++; return total; }; }
function Early() constructor { a = 1; if (argument_count == 0) exit; b = 2; }
function Owner() constructor { made_by = other; }
function Order() constructor { global.order += "body "; static s = note("static "); }
function SubOrder() : Order(note("argument ")) constructor { global.order += "subbody "; static t = note("substatic "); }
function note(_text) { global.order += _text; return 0; }
function next_id() { static n = 100; return n++; }
function Ticker() constructor { tick = function() { static n = 0; return ++n; }; }
