// Matrices, digit for digit.
try { say("build", matrix_build(1, 2, 3, 10, 20, 30, 2, 3, 4)); } catch (_e) { failed("build", _e); }
try { say("build at a right angle", matrix_build(0, 0, 0, 0, 0, 90, 1, 1, 1)); } catch (_e) { failed("build at a right angle", _e); }
try { say("multiply", matrix_multiply(matrix_build(0.1, 2, 3, 0, 0, 0, 0.3, 3, 4), matrix_build(5, 0.7, 7, 0, 0, 0, 1.1, 1, 2))); } catch (_e) { failed("multiply", _e); }
try { say("lookat", matrix_build_lookat(1, 2, 3, 4, 6, 3, 0, 0, 1)); } catch (_e) { failed("lookat", _e); }
try { say("lookat itself", matrix_build_lookat(1, 2, 3, 1, 2, 3, 0, 0, 1)); } catch (_e) { failed("lookat itself", _e); }
try { say("ortho", matrix_build_projection_ortho(320, 240, 1, 1000)); } catch (_e) { failed("ortho", _e); }
try { say("ortho of nothing", matrix_build_projection_ortho(0, 240, 1, 1000)); } catch (_e) { failed("ortho of nothing", _e); }
try { say("perspective", matrix_build_projection_perspective(320, 240, 1, 1000)); } catch (_e) { failed("perspective", _e); }
try { say("fov", matrix_build_projection_perspective_fov(60, 1.5, 1, 1000)); } catch (_e) { failed("fov", _e); }
try { say("transform", matrix_transform_vertex(matrix_build(0.1, 2, 3, 0, 0, 0, 0.3, 3, 4), 0.7, 1, 2)); } catch (_e) { failed("transform", _e); }
try { say("identity", matrix_build_identity()); } catch (_e) { failed("identity", _e); }
try {
    matrix_stack_clear(); matrix_stack_push(matrix_build(1, 0, 0, 0, 0, 0, 2, 2, 2)); matrix_stack_push(matrix_build(0, 1, 0, 0, 0, 0, 1, 1, 1)); var top = matrix_stack_top(), r = matrix_stack_pop();
    say("stack", [top, r, matrix_stack_is_empty()]);
} catch (_e) { failed("stack", _e); }
try {
    matrix_stack_clear(); matrix_stack_set(matrix_build(1, 0, 0, 0, 0, 0, 2, 2, 2)); var e = matrix_stack_is_empty(); matrix_stack_pop();
    say("stack set", [e, matrix_stack_top()]);
} catch (_e) { failed("stack set", _e); }
try { say("short array", matrix_multiply([1], [1])); } catch (_e) { failed("short array", _e); }
show_debug_message("> end");
game_end();
