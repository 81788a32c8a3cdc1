function counts(label) { tell(label, instance_number(obj_a), instance_exists(obj_a)); }
global.tag = "early";
try { tell("room", room == room_first, room_width, layer_exists("Instances")); } catch (error) { tell("room", "throws"); }
try { global.on_layer = instance_create_layer(1, 2, "Instances", obj_a); tell("on a layer", instance_exists(global.on_layer), real(global.on_layer) < 0); } catch (error) { tell("on a layer", "throws"); }
counts("in the script");
