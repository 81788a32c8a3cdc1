var trial = frame div 2;
if (frame++ mod 2 == 0) {
    if (trial == 144) game_end();
    if (trial == 72) obj_a.sprite_index = -1;
    obj_a.x = edges[trial div 9 mod 8] + (trial mod 9 - 4) * 0.375;
} else {
    note(global.seen + ".");
    if (trial mod 9 == 8) flush("around " + string(edges[trial div 9 mod 8]));
    obj_a.x = 150;
}
global.seen = "";
