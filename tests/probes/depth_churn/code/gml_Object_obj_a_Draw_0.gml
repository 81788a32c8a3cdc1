global.drawn += tag;
