function Vec(_x, _y) constructor { x = _x; y = _y; }
function Item() constructor { name = "sword"; damage = 5; weight = 2.5; stackable = false; price = 100; }
function Named() constructor { n = 1; static toString = function() { return "Named " + string(n); }; }
