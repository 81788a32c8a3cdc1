global.seen += "O";
