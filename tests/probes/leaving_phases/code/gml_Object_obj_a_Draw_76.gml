phase("predraw");
