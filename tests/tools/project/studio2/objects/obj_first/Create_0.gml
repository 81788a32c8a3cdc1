greet(label);
