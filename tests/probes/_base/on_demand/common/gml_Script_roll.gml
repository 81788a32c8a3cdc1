/// roll(n): a whole number below n, from a generator of the probe's own
if (!variable_global_exists("rolled")) global.rolled = 1;
global.rolled = global.rolled * 48271 mod 2147483647;
return (global.rolled div 7) mod argument0;
