greet("hit");
instance_destroy();
