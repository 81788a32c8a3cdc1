function rounded(_array) {
    var _text = "";
    for (var i = 0; i < array_length(_array); i++) _text += string(round(_array[i] * 10000) + 0) + " ";
    return _text;
}
