global.moments += string(floor(timeline_position)) + " ";
