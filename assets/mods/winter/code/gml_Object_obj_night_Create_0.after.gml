instance_create(0, 0, obj_snow);
