frame = 0; cases = []; stage = layer_create(10);
watch = function(label, sequence, read) {
    var element = layer_sequence_create(stage, 100, 50, sequence);
    array_push(cases, {label: label, element: element, read: read, seen: []});
    return element;
};
var position = function(t) { return [t.posx, t.posy]; };
var across = function(t) { return t.posx; };
var placed = function(t) { var i = t.instanceID; return i < 0 ? i : [i.x, i.y, i.image_angle, i.image_xscale, i.image_yscale]; };
var inner = method({placed: placed}, function(t) { return array_length(t.activeTracks) > 0 ? placed(t.activeTracks[0]) : "none"; });
watch("blended", make(6, 0, [actor(0, 6, [numbers("position", 1, [[1, 1, 0, 0], [5, 1, 40, 8]])])]), position);
watch("held", make(6, 0, [actor(0, 6, [numbers("position", 0, [[0, 1, 5, 0], [3, 1, 40, 8]])])]), across);
watch("long key", make(6, 0, [actor(0, 6, [numbers("position", 1, [[0, 3, 0, 0], [6, 1, 60, 0]])])]), across);
var stretched = numbers("position", 1, [[0, 1, 0, 0], [4, 1, 60, 0]]);
stretched.keyframes[0].stretch = true;
watch("stretched", make(6, 0, [actor(0, 6, [stretched])]), across);
watch("one channel", make(6, 0, [actor(0, 6, [numbers("position", 1, [[0, 1, 7]])])]), position);
watch("short asset key", make(6, 0, [actor(2, 2, [numbers("position", 1, [[0, 1, 0, 0], [6, 1, 60, 0]])])]), placed);
watch("no parameters", make(6, 0, [actor(0, 6, [])]), placed);
watch("origin", make(6, 0, [actor(0, 6, [numbers("position", 1, [[0, 1, 10, 0]]), numbers("origin", 1, [[0, 1, 4, 2]]),
    numbers("rotation", 1, [[0, 1, 0], [6, 1, 270]]), numbers("scale", 1, [[0, 1, 2, 3]])])]), placed);
watch("mirrored", make(6, 0, [actor(0, 6, [numbers("rotation", 1, [[0, 1, 30]]),
    numbers("scale", 0, [[0, 1, -2, 1], [2, 1, 2, -1], [4, 1, -2, -1]])])]), placed);
watch("group", make(6, 0, [track(seqtracktype_group, "group", [], [numbers("position", 1, [[0, 1, 0, 0], [6, 1, 60, 0]]),
    numbers("rotation", 1, [[0, 1, 90]]), numbers("origin", 1, [[0, 1, 3, 0]]), actor(0, 6, [numbers("position", 1, [[0, 1, 10, 0]])])])]), inner);
var child = make(3, 1, [actor(0, 3, [numbers("position", 1, [[0, 1, 0, 0], [3, 1, 30, 0]])])]);
child.xorigin = 2;
watch("nested", make(6, 0, [track(seqtracktype_sequence, "child", [key(seqtracktype_sequence, 1, 5, "sequence", [child])],
    [numbers("position", 1, [[0, 1, 0, 7]])])]), inner);
var shifted = make(6, 0, [actor(0, 6, [numbers("position", 1, [[0, 1, 10, 0]])])]);
shifted.xorigin = 4; shifted.yorigin = 1;
turned = watch("element turned", shifted, placed);
var fade = track(seqtracktype_colour, "blend_multiply", [key(seqtracktype_colour, 0, 2, "colour", [[1, 1, 0.5, 0]]),
    key(seqtracktype_colour, 5, 1, "colour", [[0, 0, 0.5, 1]])], []);
fade.interpolation = 1;
say("colour key", fade.keyframes[0].channels[0].colour);
watch("colour", make(6, 0, [actor(0, 6, [fade])]), function(t) { return t.instanceID < 0 ? -4 : [t.colourmultiply, t.instanceID.image_blend, t.instanceID.image_alpha]; });
var points = [animcurve_point_new(), animcurve_point_new(), animcurve_point_new()];
points[1].posx = 0.5; points[1].value = 20; points[2].posx = 1; points[2].value = 10;
var channel = animcurve_channel_new(); channel.type = animcurvetype_linear; channel.points = points;
var curve = animcurve_create(); curve.channels = [channel];
var curved = track(seqtracktype_real, "position", [key(seqtracktype_real, 1, 4, "curve", [curve])], []);
curved.interpolation = 1;
watch("curve", make(6, 0, [actor(0, 6, [curved])]), position);
watch("sprite", make(6, 0, [track(seqtracktype_graphic, "box", [key(seqtracktype_graphic, 2, 3, "spriteIndex", [spr_box])],
    [numbers("position", 1, [[0, 1, 3, 4]]), numbers("image_index", 1, [[0, 1, 0], [6, 1, 3]])])]),
    function(t) { return [t.spriteIndex == spr_box, t.imageindex, t.imagespeed, t.xorigin, t.matrix[12], t.matrix[13], t.track.name]; });
edited = make(6, 0, [actor(0, 6, [numbers("position", 1, [[0, 1, 1, 0]])])]);

var t = sequence_track_new(seqtracktype_real), k = sequence_keyframe_new(seqtracktype_real), d = sequence_keyframedata_new(seqtracktype_real);
say("new track", t.name, t.type, t.visible, t.enabled, t.interpolation, t.traits, t.tracks, t.keyframes);
say("new keyframe", k.frame, k.length, k.stretch, k.channels);
say("new data", d.channel, d.value, d.curve);
say("new assets", sequence_keyframedata_new(seqtracktype_graphic).spriteIndex, sequence_keyframedata_new(seqtracktype_instance).objectIndex,
    sequence_keyframedata_new(seqtracktype_audio).soundIndex, sequence_keyframedata_new(seqtracktype_audio).playbackMode,
    sequence_keyframedata_new(seqtracktype_colour).colour, sequence_keyframedata_new(seqtracktype_moment).event);
say("objects", array_length(sequence_get_objects(edited)), sequence_get_objects(edited)[0] == obj_actor);
var e = layer_sequence_create(stage, 1, 2, edited), running = layer_sequence_get_instance(e);
running.headPosition = 99; running.headDirection = -7; running.speedScale = 0.5;
layer_sequence_x(e, 5); layer_sequence_y(e, 6); layer_sequence_yscale(e, 3);
say("element", layer_sequence_get_headpos(e), layer_sequence_get_headdir(e), layer_sequence_get_speedscale(e), layer_sequence_get_x(e),
    layer_sequence_get_y(e), layer_sequence_get_yscale(e), layer_sequence_get_angle(e), layer_sequence_get_sequence(e) == edited);
layer_sequence_destroy(e);
say("exists", sequence_exists(edited), sequence_exists({}), sequence_exists(500));
var doomed = sequence_create(); sequence_destroy(doomed);
say("destroyed", sequence_exists(doomed));
attempt("unknown track type", function() { return is_struct(sequence_track_new(99)); });
attempt("unknown sequence", function() { return sequence_get(500); });
attempt("element of an unknown sequence", function() { return layer_sequence_create(stage, 0, 0, 500); });
