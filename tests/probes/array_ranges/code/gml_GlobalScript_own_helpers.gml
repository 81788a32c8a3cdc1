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

