if (frame == 1) tell("Pre Draw", place());
if (frame == 10) note("Pre Draw");
