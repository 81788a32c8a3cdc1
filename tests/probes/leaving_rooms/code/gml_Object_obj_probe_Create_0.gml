frame = 0; global.tag = "room";
