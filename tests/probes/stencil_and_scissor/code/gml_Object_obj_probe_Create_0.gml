// The settings of the graphics card that came in 2024.
