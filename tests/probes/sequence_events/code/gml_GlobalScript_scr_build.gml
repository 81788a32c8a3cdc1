function key(type, at, length, field, values) {
    var channels = [];
    for (var i = 0; i < array_length(values); i++) {
        channels[i] = sequence_keyframedata_new(type);
        channels[i].channel = i;
        variable_struct_set(channels[i], field, values[i]);
    }
    var made = sequence_keyframe_new(type);
    made.frame = at; made.length = length; made.channels = channels;
    return made;
}
function track(type, name, keys, children) {
    var made = sequence_track_new(type);
    made.name = name;
    if (array_length(keys) > 0) made.keyframes = keys;
    made.tracks = children;
    return made;
}
// Each row is [frame, length, value...].
function numbers(name, blended, rows) {
    var keys = [];
    for (var i = 0; i < array_length(rows); i++) {
        var values = [];
        array_copy(values, 0, rows[i], 2, array_length(rows[i]) - 2);
        keys[i] = key(seqtracktype_real, rows[i][0], rows[i][1], "value", values);
    }
    var made = track(seqtracktype_real, name, keys, []);
    made.interpolation = blended;
    return made;
}
function actor(from, length, children) {
    return track(seqtracktype_instance, "actor", [key(seqtracktype_instance, from, length, "objectIndex", [obj_actor])], children);
}
function make(length, mode, tracks) {
    var made = sequence_create();
    made.length = length; made.loopmode = mode; made.tracks = tracks;
    made.playbackSpeed = 1; made.playbackSpeedType = spritespeed_framespergameframe;
    return made;
}
