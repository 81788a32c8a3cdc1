global.inherited = true;
