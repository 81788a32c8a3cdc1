say("animation end", frame, image_index);
