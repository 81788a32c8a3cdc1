function Vector(across, down) constructor {
  x = across;
  y = down;
  static plus = function(that) { return new Vector(x + that.x, y + that.y); };
  static dot = function(that) { return x * that.x + y * that.y; };
}

function Counter() constructor {
  count = 0;
  add = function(amount) { count += amount; };
}

var place = new Vector(0, 0), stride = new Vector(1, 2), counter = new Counter();
repeat (400000) {
  place = place.plus(stride);
  counter.add(place.dot(stride) mod 10);
}
show_debug_message(string(place.y) + " " + string(counter.count));
