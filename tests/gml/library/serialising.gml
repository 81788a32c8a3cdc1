// gml: modern
var data = { text: "a\"/\n", list: [1, 0.5, true, undefined], big: int64(1) << 60, far: -infinity };
var json = json_stringify(data);
show_debug_message(json);
// expect: {"text":"a\"\/\n","list":[1.0,0.5,true,null],"big":"@i64@1000000000000000$i64$","far":"@@-infinity$$"}
show_debug_message(json_stringify(json_parse(json)) == json); // expect: 1
show_debug_message(json_parse("/* c */ ['\\ud83d\\ude42', 2,]")); // expect: [ "🙂",2 ]

var list = ds_list_create(), copy = ds_list_create();
ds_list_add(list, "a", [1, [2]], undefined);
var written = ds_list_write(list);
ds_list_read(copy, written);
show_debug_message(copy[| 1]); // expect: [ 1,[ 2 ] ]
// Text that is cut short leaves the list empty.
ds_list_read(copy, string_copy(written, 1, 40));
show_debug_message(ds_list_size(copy)); // expect: 0

var queue = ds_queue_create(), other_queue = ds_queue_create();
ds_queue_enqueue(queue, 1, 2, 3);
ds_queue_dequeue(queue);
ds_queue_read(other_queue, ds_queue_write(queue));
show_debug_message([ds_queue_head(other_queue), ds_queue_size(other_queue)]); // expect: [ 2,2 ]

var buffer = buffer_create(100000, buffer_fixed, 1);
buffer_write(buffer, buffer_f16, -2.5);
buffer_write(buffer, buffer_string, "hé");
var plain = buffer_decompress(buffer_compress(buffer, 0, -1));
show_debug_message(buffer_read(plain, buffer_f16)); // expect: -2.50
show_debug_message(buffer_read(plain, buffer_string)); // expect: hé
show_debug_message(buffer_get_size(plain)); // expect: 100000
show_debug_message(buffer_decompress(buffer)); // expect: ref buffer -1

var matrix = matrix_build(5, 6, 7, 0, 0, 90, 2, 2, 2);
show_debug_message(array_map(matrix_transform_vertex(matrix, 1, 0, 0), round));
// expect: [ 5,4,7 ]
show_debug_message(array_equals(matrix_multiply(matrix, matrix_inverse(matrix)), matrix_build_identity()));
// expect: 1
