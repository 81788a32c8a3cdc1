var sum = 0, inside = 0;
for (var i = 0; i < 3000000; i++) {
  sum = (sum + i * 3 + 7) mod 1000003;
}
for (var row = 0; row < 200; row++) {
  for (var column = 0; column < 200; column++) {
    var cr = column / 100 - 1.5, ci = row / 100 - 1;
    var zr = 0, zi = 0, turns = 0;
    while (turns < 64 && zr * zr + zi * zi < 16) {
      var next = zr * zr - zi * zi + cr;
      zi = 2 * zr * zi + ci;
      zr = next;
      turns++;
    }
    if (turns == 64) inside++;
  }
}
show_debug_message(string(sum) + " " + string(inside));
