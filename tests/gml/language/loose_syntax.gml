a := 3
if a = 3 then begin
  show_debug_message("equal") // expect: equal
end
if a <> 4 and not (a > 5 or a < 0) show_debug_message("words") // expect: words
if (a = 3) xor (a = 4) show_debug_message("xor"); else show_debug_message("no"); // expect: xor
while a > 0 do a -= 1
for (i = 0 i < 2 i += 1;) {;;}
show_debug_message(a + i + .5 + 1. + $10 - 0.5) // expect: 19
