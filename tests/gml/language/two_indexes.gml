grid[2, 3] = 4;
grid[0, 1] = 1;
grid[2, 3] += grid[0, 1]++;
show_debug_message(grid[2, 3] * 10 + grid[0, 1]); // expect: 52
