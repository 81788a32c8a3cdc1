global.seen += "b";
