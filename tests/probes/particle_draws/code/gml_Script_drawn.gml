/// drawn(): how many random numbers were taken since the last call
var key = string(floor(random(1000000000))), count = -1;
if (ds_map_exists(global.places, key)) count = global.places[? key];
random_set_seed(5);
return count;
