say(title + " " + string(hp) + " " + string(armed) + " " + string(moods));
