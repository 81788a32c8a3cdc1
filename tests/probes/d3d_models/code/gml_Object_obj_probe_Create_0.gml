// Models of Studio 1.4: their file, and how they are drawn.
var kept = d3d_model_create();
d3d_model_block(kept, 0, 0, 0, 12, 12, 12, 1, 1);
d3d_model_floor(kept, 64, 0, 0, 76, 12, 0, 1, 1);
d3d_model_wall(kept, 80, 0, 0, 92, 12, 12, 1, 1);
d3d_model_primitive_begin(kept, pr_trianglelist);
d3d_model_vertex(kept, 0, 16, 0);
d3d_model_vertex_texture(kept, 16, 16, 0, 1, 0);
d3d_model_vertex_normal(kept, 0, 32, 0, 0, 0, 1);
d3d_model_vertex_colour(kept, 20, 16, 0, c_red, 1);
d3d_model_vertex_texture_colour(kept, 36, 16, 0, 1, 0, c_red, 1);
d3d_model_vertex_normal_colour(kept, 20, 32, 0, 0, 0, 1, c_red, 1);
d3d_model_vertex_normal_texture(kept, 40, 16, 0, 0, 0, 1, 0, 0);
d3d_model_vertex_normal_texture_colour(kept, 56, 16, 0, 0, 0, 1, 1, 0, c_white, 1);
d3d_model_vertex_normal_texture_colour(kept, 40, 32, 0, 0, 0, 1, 0, 1, c_white, 1);
d3d_model_primitive_end(kept);
d3d_model_save(kept, "model.d3d");
var file = file_text_open_read("model.d3d");
while (!file_text_eof(file)) say("line", file_text_readln(file));
file_text_close(file);
model = d3d_model_create();
d3d_model_floor(model, 0, 0, 0, 128, 96, 0, 1, 1);
d3d_model_clear(model);
d3d_model_load(model, "model.d3d");
d3d_model_destroy(kept);
// The runner's file loses the number of steps of these.
d3d_model_cylinder(model, 16, 0, 0, 28, 12, 12, 1, 1, true, 8);
d3d_model_cone(model, 32, 0, 0, 44, 12, 12, 1, 1, true, 8);
d3d_model_ellipsoid(model, 48, 0, 0, 60, 12, 12, 1, 1, 8);
