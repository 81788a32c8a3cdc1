note("base-user", event_type, event_number, object_get_name(object_index), object_get_name(other.object_index));
