say("animation end", frame);
