/// phase(name): obj_a asks to leave in the phase whose turn it is
if (obj_probe.trial >= 0 && (obj_probe.left || argument0 == obj_probe.names[obj_probe.trial])) {
    if (object_index == obj_a && !obj_probe.left) { obj_probe.left = true; room_restart(); }
    note(string_delete(object_get_name(object_index), 1, 4) + "-" + argument0);
}
