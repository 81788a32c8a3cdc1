phase("animation");
