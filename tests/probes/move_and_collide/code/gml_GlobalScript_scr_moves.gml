function trial(label, from_x, from_y, move) {
    x = from_x; y = from_y;
    try {
        var hit = move();
        for (var i = 0; i < array_length(hit); i++) hit[i] = instance_exists(hit[i]) ? hit[i].x : "tiles";
        tell(label, x, y, hit);
    } catch (error) { tell(label, "throws"); }
}
