global.seen += "o";
