#define maths_twice
return argument0 * 2;
