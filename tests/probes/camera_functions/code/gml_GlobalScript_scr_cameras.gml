function fields(c) {
    return [camera_get_view_x(c), camera_get_view_y(c), camera_get_view_width(c), camera_get_view_height(c), camera_get_view_angle(c),
        camera_get_view_speed_x(c), camera_get_view_speed_y(c), camera_get_view_border_x(c), camera_get_view_border_y(c), real(camera_get_view_target(c)) == real(obj_a)];
}
function place() { return [camera_get_view_x(view_camera[0]), camera_get_view_y(view_camera[0])]; }
