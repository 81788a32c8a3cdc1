var i = argument1;
tell(argument0, background_visible[i], background_foreground[i], background_x[i], background_y[i], background_htiled[i], background_vtiled[i], background_xscale[i], background_yscale[i], background_hspeed[i], background_vspeed[i], background_blend[i], background_alpha[i], background_width[i], background_height[i]);
