/// moved(label): prints where the world matrix takes the point 1, 2, 3.
var point = d3d_transform_vertex(1, 2, 3);
say(argument0, join(round(point[0] * 100), round(point[1] * 100), round(point[2] * 100)));
