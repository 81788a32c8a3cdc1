function fibonacci(n) {
  if (n < 2) return n;
  return fibonacci(n - 1) + fibonacci(n - 2);
}

function takeuchi(a, b, c) {
  if (b >= a) return c;
  return takeuchi(takeuchi(a - 1, b, c), takeuchi(b - 1, c, a), takeuchi(c - 1, a, b));
}

show_debug_message(string(fibonacci(29)) + " " + string(takeuchi(22, 16, 8)));
