var text = "";
for (var i = 0; i < 6; i++) text += chr(buffer_peek(target, i, buffer_u8));
say("stage " + string(stage), string(async_load[? "id"] == request) + " " + string(async_load[? "status"]) + " " + text);
switch (stage++) {
    case 0:
        say("where it went", string(file_exists("alone.bin")) + string(file_exists("default/alone.bin")));
        request = buffer_load_async(target, "alone.bin", 1, 2);
        break;
    case 1:
        buffer_async_group_begin("slot");
        buffer_async_group_option("showdialog", 0);
        buffer_save_async(source, "one.bin", 0, 6);
        buffer_save_async(source, "two.bin", 4, 2);
        request = buffer_async_group_end();
        break;
    case 2:
        say("in the group's folder", string(file_exists("slot/one.bin")) + string(file_exists("one.bin")));
        buffer_async_group_begin("slot");
        buffer_load_async(target, "two.bin", 4, -1);
        request = buffer_async_group_end();
        break;
    case 3:
        request = buffer_load_async(target, "absent.bin", 0, -1);
        break;
    default:
        game_end();
}
