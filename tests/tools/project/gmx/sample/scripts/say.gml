#define say
show_debug_message(argument0);

#define loud
say("loud");
return true;
