function next() {
  static count = 10;
  return count++;
}
next();
show_debug_message(next()); // expect: 11
