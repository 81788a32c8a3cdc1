frame = 0;
trial = -1;
label = "";
again = false;
