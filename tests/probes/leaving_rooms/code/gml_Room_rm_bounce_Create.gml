note("bounce-code");
