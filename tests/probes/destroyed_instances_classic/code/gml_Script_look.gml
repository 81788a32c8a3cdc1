/// look(phase): what is left of the instance that was destroyed last
note(argument0, instance_count);
if (argument0 == phases[turn] && age == 0) {
    gone = make(obj_a, 7, 0, "gone");
    with (gone) instance_destroy();
    note("destroyed");
}
