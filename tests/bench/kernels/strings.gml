var counts = ds_map_create(), words = ds_list_create(), letters = 0;
for (var i = 0; i < 200000; i++) {
  var word = "word" + string(i mod 1000);
  if (ds_map_exists(counts, word)) {
    ds_map_replace(counts, word, ds_map_find_value(counts, word) + 1);
  } else {
    ds_map_add(counts, word, 1);
    ds_list_add(words, word);
  }
}
repeat (20) {
  var text = "";
  for (var i = 0; i < ds_list_size(words); i++) text += ds_list_find_value(words, i) + " ";
  var length = string_length(text);
  for (var i = 1; i <= length; i++) {
    if (string_char_at(text, i) == "7") letters++;
  }
}
show_debug_message(string(ds_map_find_value(counts, "word7")) + " " + string(letters));
