/// coded(text): Studio 1.4 has no escapes, so | stands for a line feed, ~ for a return and ^ for a quote.
return string_replace_all(string_replace_all(string_replace_all(argument0, "|", chr(10)), "~", chr(13)), "^", chr(34));
