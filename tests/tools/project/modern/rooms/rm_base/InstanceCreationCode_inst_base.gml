say("creation code");
