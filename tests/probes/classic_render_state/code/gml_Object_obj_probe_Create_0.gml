// The blending, depth and texture settings of Studio 1.4, and the actions that draw.
