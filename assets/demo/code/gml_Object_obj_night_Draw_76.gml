// The further away a background is, the more it keeps up with the view.
background_x[0] = view_xview[0];
background_x[1] = floor(view_xview[0] * 0.8);
background_x[2] = floor(view_xview[0] * 0.5);
