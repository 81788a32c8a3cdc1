if (frame == 3 || frame == 4) tell("End Step", where(m), m.depth);
