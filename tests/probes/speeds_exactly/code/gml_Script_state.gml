tell(argument0, fine(speed), fine(direction), fine(hspeed), fine(vspeed));
