greet("code");
