var primes = 0;
repeat (30) {
  var is_prime = 0;
  for (var i = 0; i < 30000; i++) is_prime[i] = 1;
  for (var i = 2; i < 30000; i++) {
    if (is_prime[i] == 1) {
      primes++;
      for (var j = i + i; j < 30000; j += i) is_prime[j] = 0;
    }
  }
}
var items = 0;
for (var i = 0; i < 2000; i++) items[i] = (i * 7919) mod 2003;
for (var i = 1; i < 2000; i++) {
  var item = items[i], j = i - 1;
  while (j >= 0 && items[j] > item) {
    items[j + 1] = items[j];
    j--;
  }
  items[j + 1] = item;
}
show_debug_message(string(primes) + " " + string(items[1000]));
