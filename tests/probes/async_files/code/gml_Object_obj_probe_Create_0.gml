// Saving and loading buffers in the background, alone and in groups.
source = buffer_create(6, buffer_fixed, 1);
target = buffer_create(6, buffer_fixed, 1);
for (var i = 0; i < 6; i++) buffer_write(source, buffer_u8, 65 + i);
buffer_fill(target, 0, buffer_u8, 46, 6);
stage = 0;
request = buffer_save_async(source, "alone.bin", 1, 4);
