local grid, total = {}, 0
for row = 1, 300 do
  grid[row] = {}
  for column = 1, 300 do grid[row][column] = 0 end
end
for _ = 1, 10 do
  local list = {}
  for i = 0, 99999 do list[#list + 1] = i % 10 end
  for i = 1, #list do total = total + list[i] end
  for row = 1, 300 do
    for column = 1, 300 do grid[row][column] = grid[row][column] + row - 1 end
  end
end
print(total + grid[8][6])
