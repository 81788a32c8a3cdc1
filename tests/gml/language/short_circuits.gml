var calls = 0, no = 0, yes = 1;
if (no && ++calls) calls += 100;
if (yes || ++calls) calls += 10;
if (yes && (no || ++calls)) calls += 1000;
show_debug_message(calls); // expect: 1011
