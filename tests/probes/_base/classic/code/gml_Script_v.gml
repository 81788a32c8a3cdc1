/// v(value): hides a constant from the compiler, so that the runner does the work.
return argument0;
