global.steps += tag;
