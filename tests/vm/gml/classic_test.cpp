#include "tests/vm/gml/script_host.h"

namespace windlass::testing {
namespace {

TEST(ClassicOperators, ComparisonsAllowAnEpsilon) {
  EXPECT_EQ(classic_output(R"(
    var a = 1, b = 1.000001, c = 1.00002;
    say(a < b, a <= b, a == b, a != b, a >= b, a > b);
    say(a < c, a <= c, a == c, a != c, a >= c, a > c);
    say(1 < c, 1 >= c, same("1") == a, same("a") < same("b"), typeof(a < b));)"),
            "0 1 1 0 1 0|1 1 0 1 0 0|1 0 0 1 bool");
}

TEST(ClassicOperators, TrueMeansAboveAHalf) {
  EXPECT_EQ(classic_output(R"(
    var half = 0.5, more = 0.51, minus = -3;
    if (half) say("half");
    if (more) say("more");
    say(!half, !minus, more && minus, minus || more, more ^^ more);)"),
            "more|1 1 0 1 0");
}

TEST(ClassicOperators, DivTruncatesBothOperandsAndModNeither) {
  EXPECT_EQ(classic_output(R"(
    var a = 7.9, b = 1.9, n = -7, big = 10000000000.5;
    say(a div b, a mod b, n div 2, n mod 2, 7 mod same(-2), big div 3, big mod 3);
    say(a mod same(0));)"),
            "7 0.30 -3 -1 1 3333333333 1.50|!division by zero in `mod`");
}

TEST(ClassicOperators, BitOperationsGiveAnInt64) {
  EXPECT_EQ(classic_output(R"(
    var one = 1, seven = same(7) | 0, two = same(2) | 0;
    say(same(-5.7) & same(2.5), one << 63, one << 64, same(-16) >> 2, same(-16) >> 64, ~one);
    say((one << 62) + 1, seven / two, seven / 2, seven * 0.5);
    say(typeof(seven + 1), typeof(seven + one), typeof(seven mod 2), typeof(-seven));)"),
            "2 -9223372036854775808 0 -4 -1 -2|4611686018427387905 3 3.50 3.50|"
            "int64 number int64 int64");
}

TEST(ClassicOperators, StringsJoinAndRepeatButDoNotMixWithNumbers) {
  EXPECT_EQ(classic_output(R"(var ab = "ab"; say(3 * ab, ab + ab); say(1 + ab);)"),
            "ababab abab|!`+` cannot be applied to a number and a string");
}

TEST(ClassicOperators, AppendingLeavesOtherHoldersOfAStringAlone) {
  EXPECT_EQ(classic_output(R"(
    var text = "a" + same("b"), copy = text;
    text += "c"; text += text;
    field = text; global.kept = field; field += "d"; field += "e";
    repeat (2) { var fresh = "x"; fresh += "y"; say(fresh); }
    say(copy, text, global.kept, field);)"),
            "xy|xy|ab abcabc abcabc abcabcde");
}

TEST(ClassicOperators, AnOperandKeepsTheValueThatItHadWhenRead) {
  EXPECT_EQ(classic_output(R"(
    var i = 1, cells;
    say(i + i++ + i, i);
    cells[0] = 5; cells[1] = 6; i = 0;
    say(cells[i++]++, cells[0], ++cells[i]);
    count = 1; count += bump(); say(count);
#define bump
    count = 100; return 1;)"),
            "4 1|6 6 6|2")
      << "arguments are worked out from the last to the first";
}

TEST(ClassicOperators, EveryKindOfValueSurvivesAChainOfSteps) {
  EXPECT_EQ(classic_output(R"(
    flag = same(1) < 2; big = same(3) | 0; word = "a"; global.n = 1;
    var cells; cells[0] = flag; cells[1] = big;
    copy = flag; again = cells[0];
    say(typeof(copy), typeof(again));
    big += 2 * global.n; word += word; global.n -= big * 2 - cells[1]; flag += 1;
    say(big, word, global.n, typeof(flag), floor(cells[big - 4] / 2) + abs(-global.n));)"),
            "bool bool|5 aa -6 number 7");
}

TEST(ClassicArrays, TheOwnersWritesShowThroughEveryCopy) {
  EXPECT_EQ(classic_output(R"(
    var a, b;
    a[3] = 1; say(array_length_1d(a), a[0]);
    b = a; b[0] = 5; say(a[0], b[0]);
    b = a; a[0] = 6; say(a[0], b[0]);
    b = a; b[@ 1] = 7; say(a[1]);
    field[0] = 1; global.shared = field; field[0] = 2; say(global.shared[0]);
    global.shared[0] = 3; say(field[0]);
    write(a); say(a[0]);
#define write
    argument0[0] = 9;)"),
            "4 0|0 5|6 6|7|2|2|6");
}

TEST(ClassicArrays, OwnershipEndsWhenTheVariableTakesAnotherValue) {
  EXPECT_EQ(classic_output(R"(
    var a, b;
    a[0] = 1; b = a; a = 0; a = b; a[0] = 2; say(b[0]);
    a = 0; a[0] = 1; b = a; a = same(a); a[0] = 2; say(b[0]);
    a = fresh(); b = a; a[0] = 2; say(b[0]);
    a = fresh(); a[0] = 5; b = a; a[0] = 6; say(b[0]);
    field = fresh(); field[0] = 5; b = field; field[0] = 6; say(b[0]);
#define fresh
    var items; items[0] = 1; return items;)"),
            "1|2|1|5|5");
}

TEST(ClassicArrays, RowsHaveTheirOwnLengths) {
  EXPECT_EQ(classic_output(R"(
    var grid;
    grid[2, 4] = 9; grid[0, 1] = 3; grid[2, 4] += 1;
    say(array_height_2d(grid), array_length_2d(grid, 1), grid[64004], grid[1.9]);
    say(grid[1, 0]);)"),
            "3 0 10 3|!index [1, 0] is outside grid, where that row's length is 0");
  EXPECT_EQ(classic_output("var a; a[0, same(32000)] = 1;"),
            "!an index of 32000 is outside 0 to 31999");
  EXPECT_EQ(classic_output("var a; a[same(-1)] = 1;"), "!-1 cannot be an index of a");
  EXPECT_EQ(classic_output("a = 1; say(a[0]);"), "!a is indexed, but is a number and not an array");
}

TEST(ClassicWith, VisitsASnapshotAndRestoresBothScopes) {
  EXPECT_EQ(classic_output(R"(
    name = "outer";
    var first = spawn(), second = spawn(), outside = -2;
    first.name = "first"; second.name = "second";
    with (0) { spawn(); with (outside) say(name, other.name); }
    with (noone) say("nobody");
    with (0) { say(name); break; }
    say(find(), name);
#define find
    with (0) repeat (2) with (self) return name;)"),
            "outer first|outer second|first|first outer");
}

TEST(ClassicVariables, AnObjectIsReadAtItsFirstInstanceAndWrittenAtAll) {
  EXPECT_EQ(classic_output(R"(
    var first = spawn(), second = spawn(), kind = 0;
    kind.hp = 3; first.hp -= 1; kind.cells[1] = 4; second.x = 2.7; second.x += 1.5;
    say(kind.hp, second.hp, second.cells[1], second.x, first.hp++, room_width);
    kind = noone; say(kind.hp);)"),
            "3 3 4 3 2 640|!there is no instance noone to read hp from");
}

TEST(ClassicVariables, ReadingWhatIsNotSetNamesIt) {
  EXPECT_EQ(classic_output("var count; say(count + 1);"),
            "!the local variable count is read before it is set");
  EXPECT_EQ(classic_output("with (spawn()) say(ammunition);"),
            "!the variable ammunition of instance 100000 is read before it is set");
  EXPECT_EQ(classic_output("var a; if (same(0)) a = 1; field = a;"),
            "!the local variable a is read before it is set");
}

TEST(ClassicCalls, ArgumentsMayBeLeftOutCountedAndAssigned) {
  EXPECT_EQ(classic_output(R"(
    say(10 + third(1), nothing(), sum(1, 2, 3), script_execute(sum, 4, 5));
#define third
    argument1 = 7; return argument2 + argument1 + argument_count;
#define nothing
    exit;
#define sum
    for (var i = 1; i < argument_count; i++) argument[0] += argument[i];
    return argument[0];)"),
            "18 0 6 9");
}

TEST(ClassicCalls, DeepRecursionWorksAndEndlessRecursionIsAnError) {
  EXPECT_EQ(classic_output(R"(
    say(down(20000)); down(-1);
#define down
    if (argument0 == 0) return 0;
    return 1 + down(argument0 - 1);)"),
            "20000|!calls are nested more than 50000 deep");
}

TEST(ClassicErrors, ReportTheEntryTheOffsetAndTheCallers) {
  ScriptHost host(GmlFlavour::Classic, {{"gml_Script_outer", "", "var a = 1; inner();"},
                                        {"gml_Script_inner", "", "return abs(global.list);"}});
  host.globals().variables[host.symbols.intern("list")] = vm::Value::array({});
  try {
    host.call_script("outer");
    FAIL();
  } catch (const vm::ScriptError& error) {
    EXPECT_EQ(error.report(),
              "abs: argument 1 is an array, not a number\n"
              "  in gml_Script_inner at offset 8\n"
              "  called from gml_Script_outer at offset 12");
  }
}

TEST(ClassicErrors, AMissingBuiltinIsReportedOnceOrStopsAStrictRun) {
  ScriptHost host(GmlFlavour::Classic, {{"gml_Script_main", "", "novelty(); return novelty(1);"}});
  EXPECT_TRUE(host.call_script("main").is_undefined());
  EXPECT_EQ(host.warnings, std::vector<std::string>{"the built-in function novelty is missing"});
  host.strict = true;
  EXPECT_THROW(host.call_script("main"), vm::MissingBuiltin);
}

}  // namespace
}  // namespace windlass::testing
