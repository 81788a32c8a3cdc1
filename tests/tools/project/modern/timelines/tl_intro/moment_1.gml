say("moment");
