show_debug_message("> " + string(stage) + ": " + room_get_name(room) + " " + string(action_if_previous_room()) + string(action_if_next_room()));
switch (stage++) {
    case 0: action_another_room(rm_c); break;
    case 1: action_previous_room(); break;
    case 2: action_current_room(); break;
    case 3: action_next_room(); break;
    case 4: room_goto_previous(); break;
    case 5: room_goto_next(); break;
    default: game_end();
}
