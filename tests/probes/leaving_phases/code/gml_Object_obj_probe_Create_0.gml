trial = -1; left = false; age = 0;
names[0] = "animation"; names[1] = "begin"; names[2] = "alarm0"; names[3] = "key"; names[4] = "step"; names[5] = "boundary";
names[6] = "collision"; names[7] = "end"; names[8] = "predraw"; names[9] = "draw"; names[10] = "gui"; names[11] = "start";
