note("no lives", lives);
