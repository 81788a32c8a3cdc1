// The first bytes of a buffer as hexadecimal digits.
function hex(_buffer, _count) {
    var _digits = "0123456789abcdef", _text = "";
    for (var i = 0; i < _count; i++) {
        var _byte = buffer_peek(_buffer, i, buffer_u8);
        _text += string_char_at(_digits, (_byte >> 4) + 1) + string_char_at(_digits, (_byte & 15) + 1);
    }
    return _text;
}

function holding(_text) {
    var _buffer = buffer_create(string_byte_length(_text), buffer_fixed, 1);
    buffer_write(_buffer, buffer_text, _text);
    return _buffer;
}
function bytes(_buffer) { return _buffer < 0 ? _buffer : hex(_buffer, buffer_get_size(_buffer)); }
