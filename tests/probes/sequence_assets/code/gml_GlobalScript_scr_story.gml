function on_moment() { note("moment@" + string(headPosition)); }
function on_create() { note("seq-create"); }
