note("base-create", event_type, event_number, object_get_name(event_object));
