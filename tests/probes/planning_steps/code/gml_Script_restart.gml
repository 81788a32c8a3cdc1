x = 10; y = 44; direction = argument0; speed = 0;
