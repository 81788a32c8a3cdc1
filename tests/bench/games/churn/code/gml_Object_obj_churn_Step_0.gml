// Leaves strings, arrays and cycles behind. The last of each frame lives for 500 frames first.
turn += 1;
repeat (20) {
  var parent = {name: "parent " + string(turn), children: []};
  var child = {name: parent.name + "'s child", owner: parent, scores: array_create(8, turn)};
  child.greet = method(child, function() { return name; });
  array_push(parent.children, child);
  kept[turn mod 500] = parent;
}
