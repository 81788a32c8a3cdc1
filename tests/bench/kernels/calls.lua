local function fibonacci(n)
  if n < 2 then return n end
  return fibonacci(n - 1) + fibonacci(n - 2)
end

local function takeuchi(a, b, c)
  if b >= a then return c end
  return takeuchi(takeuchi(a - 1, b, c), takeuchi(b - 1, c, a), takeuchi(c - 1, a, b))
end

print(string.format("%d %d", fibonacci(29), takeuchi(22, 16, 8)))
