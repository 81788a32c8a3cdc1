show_debug_message(factorial(5)); // expect: 120
show_debug_message(total(1, 2, 3)); // expect: 6
show_debug_message(first_even(3)); // expect: 4

#define factorial
if (argument0 <= 1) return 1;
return argument0 * factorial(argument0 - 1);

#define total
var sum = 0;
for (var i = 0; i < argument_count; i++) sum += argument[i];
return sum;

#define first_even
var n = argument0;
repeat (10) {
  switch (n mod 2) { case 0: return n; }
  n++;
}
