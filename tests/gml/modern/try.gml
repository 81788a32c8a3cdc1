function risky(n) {
  try {
    if (n == 1) throw "thrown";
    if (n == 2) return "returned";
  } catch (problem) {
    return problem;
  } finally {
    show_debug_message("finally " + string(n));
  }
  return "fell";
}
show_debug_message(risky(0) + " " + risky(1) + " " + risky(2));
// expect: finally 0
// expect: finally 1
// expect: finally 2
// expect: fell thrown returned
try {
  try { throw { code: 7 }; } finally { show_debug_message("inner"); } // expect: inner
} catch (problem) {
  show_debug_message(problem.code); // expect: 7
}
