// Cases that are whole numbers close together are found in a table.

function place_of(value) {
  switch (value) {
    case 3: return "a";
    case -2: return "b";
    case 0: return "c";
    case 3: return "again";
    case 1:
    case 5: return "d";
    case "six": return "e";
    case 1000000: return "f";
    default: return "-";
  }
}
var row = "";
for (var i = -4; i < 8; i++) row += place_of(i);
show_debug_message(row); // expect: --b-cd-a-d--
show_debug_message(place_of(true) + place_of(int64(-2)) + place_of(-0) + place_of(1000000));
// expect: dbcf
show_debug_message(place_of(3.0000000001) + place_of(2.9999999999) + place_of(2.5)); // expect: aa-
show_debug_message(place_of(undefined) + place_of(NaN) + place_of(-infinity) + place_of(4294967299));
// expect: ----

// The subject may be an enum's member, a sum or a variable, and a case may fall into the next.
enum Phase { Idle, Walk, Jump, Fall, Land }
phase = Phase.Jump;
row = "";
repeat (5) {
  switch (phase) {
    case Phase.Idle: phase = Phase.Walk; row += "i"; break;
    case Phase.Jump: row += "j";
    case Phase.Fall: phase = Phase.Land; row += "f"; break;
    case Phase.Land: phase = Phase.Idle; row += "l"; break;
  }
  switch (string_length(row) mod 5) {
    case 0: row += "0"; break;
    case 1: continue;
    case 2: row += "2"; break;
    case 3: row += "3"; break;
  }
}
show_debug_message(row); // expect: jf2li0
