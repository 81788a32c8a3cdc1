note("animation-end");
