tag = global.tag; note("create-" + tag);
