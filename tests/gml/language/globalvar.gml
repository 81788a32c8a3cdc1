globalvar coins;
coins = 3;
global.coins += 1;
show_debug_message(coins); // expect: 4
