if (frame == 1) tell("Draw", place(), view_current);
if (frame == 10) note("Draw");
