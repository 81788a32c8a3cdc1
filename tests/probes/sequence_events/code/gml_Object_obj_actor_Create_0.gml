note(["actor-create", x, y, in_sequence]);
