#define tools_twice
return argument0 * 2;
