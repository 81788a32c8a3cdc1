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

function bytes_from(_size, _type) { var _buffer = buffer_create(_size, _type, 1); for (var i = 1; i <= _size; i++) buffer_write(_buffer, buffer_u8, i); return _buffer; }
function bytes_of(_buffer) { var _text = ""; for (var i = 0; i < buffer_get_size(_buffer); i++) _text += string(buffer_peek(_buffer, i, buffer_u8)) + " "; return _text; }
