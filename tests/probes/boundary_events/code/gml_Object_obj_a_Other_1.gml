global.seen += "B";
