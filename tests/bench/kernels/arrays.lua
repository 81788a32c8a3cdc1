local primes = 0
for _ = 1, 30 do
  local is_prime = {}
  for i = 1, 29999 do is_prime[i] = 1 end
  for i = 2, 29999 do
    if is_prime[i] == 1 then
      primes = primes + 1
      for j = i + i, 29999, i do is_prime[j] = 0 end
    end
  end
end
local items = {}
for i = 0, 1999 do items[i + 1] = (i * 7919) % 2003 end
for i = 2, 2000 do
  local item, j = items[i], i - 1
  while j >= 1 and items[j] > item do
    items[j + 1] = items[j]
    j = j - 1
  end
  items[j + 1] = item
end
print(string.format("%d %d", primes, items[1001]))
