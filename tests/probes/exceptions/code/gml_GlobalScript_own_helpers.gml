function caught(_f) { try { _f(); } catch (_error) { return _error; } return "nothing thrown"; }
function return_in_try() { try { return "try"; } finally { global.log += "finally "; } }
function return_in_catch() { try { throw 1; } catch (_error) { return "catch"; } finally { global.log += "finally "; } }
function deep(_n) { if (_n == 0) throw "bottom"; deep(_n - 1); }
function broken() { var _s = {}; return _s.absent_field; }
function Failing() constructor { throw "in constructor"; }
function Problem(_message) constructor { message = _message; }
