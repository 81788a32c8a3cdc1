function Hero() constructor { name = "Al"; static kind = "hero"; static greet = function() {}; }
