x = argument0; y = argument1; xprevious = x; yprevious = y;
