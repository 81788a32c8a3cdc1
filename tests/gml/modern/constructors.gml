function Shape(_name) constructor {
  static made = 0;
  made++;
  name = _name;
  static describe = function() { return name + " " + string(area()); };
  static area = function() { return 0; };
  static grow = function() { side++; return self; };
}
function Square(_side = 1) : Shape("square") constructor {
  side = _side;
  static area = function() { return side * side; };
}
function square() { return new Square(); }
show_debug_message(new Shape("dot").describe()); // expect: dot 0
show_debug_message(square().grow().grow().describe()); // expect: square 9
show_debug_message(Shape.made); // expect: 2
var kinds = { best: Square };
show_debug_message(instanceof(new kinds.best(2))); // expect: Square
