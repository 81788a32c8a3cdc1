function Animal(_name, _legs = 4) constructor { name = _name; legs = _legs; static count = 0; static speak = function() { return name + " has " + string(legs); }; }
function Bird(_name) : Animal(_name, 2) constructor { static fly = function() { return [name, {up: [1, 2]}]; }; }
function pair() { return [[5, 6], 7]; }
