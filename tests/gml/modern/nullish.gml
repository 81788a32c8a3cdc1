var nothing = undefined, holder = { value: undefined };
show_debug_message(nothing ?? holder.value ?? "last"); // expect: last
show_debug_message(0 ?? 1); // expect: 0
holder.value ??= 1;
holder.value ??= 2;
holder[$ "other"] ??= 3;
show_debug_message(holder.value + holder.other); // expect: 4
