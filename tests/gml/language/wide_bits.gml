var bits = 1, high = 4294967296;
bits |= high;
show_debug_message(bits); // expect: 4294967297
bits <<= 1;
show_debug_message(bits); // expect: 8589934594
