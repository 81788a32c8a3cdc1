// One line with the results of a function for each of some values. "!" stands for an error.
function over(_values, _function) {
    var _text = "";
    for (var i = 0; i < array_length(_values); i++) {
        var _result = "!";
        try { _result = describe(_function(_values[i])); } catch (_e) {}
        _text += (i > 0 ? " | " : "") + _result;
    }
    return _text;
}

function int32_of(_number) {
    var _buffer = buffer_create(4, buffer_fixed, 1);
    buffer_poke(_buffer, 0, buffer_s32, _number);
    var _value = buffer_peek(_buffer, 0, buffer_s32);
    buffer_delete(_buffer);
    return _value;
}
