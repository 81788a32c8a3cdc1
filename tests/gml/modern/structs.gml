var size = 2;
var box = {
  size,
  "odd key": 1,
  end: 9,
  inner: { list: [size, 5], size: size + 1 },
  area: function() { return size * size; },
};
box.size += 1;
show_debug_message(box.area()); // expect: 9
show_debug_message(box[$ "odd key"] + box.inner.list[0] + box.inner.size + box.end); // expect: 15
box.inner.list[1]++;
show_debug_message(box[$ "inner"].list[1]); // expect: 6
with (box) show_debug_message(self.size); // expect: 3
delete box;
show_debug_message(box); // expect: undefined
