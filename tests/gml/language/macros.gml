#macro SUM 1 + 2
#macro SAY show_debug_message
#macro TWICE repeat (2) { \
  SAY("again"); }
#macro Release:SUM 100
#region A macro is text, so this is 1 + 2 * 3.
SAY(SUM * 3); // expect: 7
#endregion
TWICE
// expect: again
// expect: again
