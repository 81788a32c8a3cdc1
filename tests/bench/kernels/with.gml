for (var i = 0; i < 1000; i++) {
  with (instance_create(0, 0, obj_particle)) {
    age = 0;
    charge = i mod 7;
  }
}
total = 0;
repeat (2000) {
  with (obj_particle) {
    age += 1;
    other.total += charge;
  }
}
show_debug_message(string(total));
