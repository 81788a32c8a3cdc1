var log = "";
for (var i = 0; i < 5; i++) {
  try {
    try {
      repeat (2) break;
      switch (i) { case 1: continue; case 2: break; }
      if (i == 3) throw i;
      log += string(i);
    } catch (problem) {
      break;
    } finally {
      log += "f";
    }
    log += ",";
  } finally {
    log += "g";
  }
}
show_debug_message(log); // expect: 0f,gfg2f,gfg
