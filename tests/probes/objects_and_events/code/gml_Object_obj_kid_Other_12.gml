note("kid-user"); event_inherited(); note("back", event_number);
