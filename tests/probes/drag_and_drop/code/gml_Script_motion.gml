tell(argument0, x, y, speed, direction, friction, gravity, gravity_direction);
