local sum, inside = 0, 0
for i = 0, 2999999 do
  sum = (sum + i * 3 + 7) % 1000003
end
for row = 0, 199 do
  for column = 0, 199 do
    local cr, ci = column / 100 - 1.5, row / 100 - 1
    local zr, zi, turns = 0.0, 0.0, 0
    while turns < 64 and zr * zr + zi * zi < 16 do
      local next = zr * zr - zi * zi + cr
      zi = 2 * zr * zi + ci
      zr = next
      turns = turns + 1
    end
    if turns == 64 then inside = inside + 1 end
  end
end
print(string.format("%d %d", sum, inside))
