say("event", frame, mapped(event_data));
