frame = 0;
note("probe-create");
var tracks = sequence_get(seq_story).tracks;
say("tracks", tracks[0].name, tracks[2].name, tracks[2].tracks[0].name, tracks[2].tracks[0].keyframes[0].channels[0].colour);
