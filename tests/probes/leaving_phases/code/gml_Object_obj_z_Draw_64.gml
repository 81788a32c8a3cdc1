phase("gui");
