say("user event", join(event_type, event_number, event_object == obj_thing, event_action));
