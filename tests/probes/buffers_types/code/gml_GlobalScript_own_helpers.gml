// The first bytes of a buffer as hexadecimal digits.
function hex(_buffer, _count) {
    var _digits = "0123456789abcdef", _text = "";
    for (var i = 0; i < _count; i++) {
        var _byte = buffer_peek(_buffer, i, buffer_u8);
        _text += string_char_at(_digits, (_byte >> 4) + 1) + string_char_at(_digits, (_byte & 15) + 1);
    }
    return _text;
}

function through(_type, _value) {
    var _buffer = buffer_create(16, buffer_fixed, 1);
    buffer_write(_buffer, _type, _value);
    var _result = buffer_peek(_buffer, 0, _type);
    buffer_delete(_buffer);
    return _result;
}
