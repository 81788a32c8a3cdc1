var text = "";
for (var i = 0; i < 9; i++) {
  if (i == 1) continue;
  if (i == 4) break;
  text += string(i);
}
show_debug_message(text); // expect: 023
i = 0;
do { i += 2; if (i < 4) continue; i++; } until (i > 6);
show_debug_message(i); // expect: 8
i = 0;
repeat (3) repeat (4) { i++; if (i == 2) break; }
show_debug_message(i); // expect: 10
repeat (-1) i = 0;
for (;;) { if (++i > 12) break; }
show_debug_message(i); // expect: 13
