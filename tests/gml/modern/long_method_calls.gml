// More arguments than one `dup` can move, and a chain whose value is dropped.
#macro TEN 1, 2, 3, 4, 5, 6, 7, 8, 9, 10
#macro HUNDRED TEN, TEN, TEN, TEN, TEN, TEN, TEN, TEN, TEN, TEN
var counter = { base: 1000, count: function() { return base + argument_count + argument[299]; } };
show_debug_message(counter.count(HUNDRED, HUNDRED, HUNDRED)); // expect: 1310

function noisy() {
    show_debug_message("called");
    return { list: [1] };
}
noisy().list[0] // expect: called
var table = [0];
table[is_string(noisy())] // expect: called
show_debug_message(0b_1_0000 + 0x_10); // expect: 32
