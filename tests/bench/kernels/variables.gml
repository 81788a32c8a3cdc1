position = 0;
velocity = 3;
bounces = 0;
global.ticks = 0;
global.distance = 0;
global.wall = 1000;
repeat (2000000) {
  position += velocity;
  if (position > global.wall || position < 0) {
    velocity = -velocity;
    bounces += 1;
  }
  global.ticks += 1;
  global.distance += position;
}
show_debug_message(string(bounces) + " " + string(global.ticks) + " " + string(global.distance));
