if (frame == 1) tell("End Step", place());
if (frame == 10) note("End Step");
