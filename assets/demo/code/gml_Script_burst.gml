/// burst(x, y, colour): a puff of sparks
repeat (12) {
    with (instance_create(argument0, argument1, obj_spark)) image_blend = argument2;
}
