function who() { return tag; }
function who_other() { return other.tag; }
function call(_f) { return _f(); }
