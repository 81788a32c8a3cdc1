#include "tests/vm/gml/script_host.h"
#include "vm/core/heap.h"

namespace windlass::testing {
namespace {

TEST(ModernMethods, RunInTheScopeThatTheyAreBoundTo) {
  EXPECT_EQ(modern_output(R"(
    var a = {name: "a", who: function() { return name; }}, b = {name: "b"};
    b.who = a.who;
    b.loose = method(undefined, a.who);
    var rebound = method(b, a.who), list = [rebound];
    say(a.who(), b.who(), b.loose(), rebound(), list[0](), method_get_self(rebound).name);
    say(is_method(rebound), is_callable(same), method_call(method(a, max), [1, 9, 3], 1, 2));
    b.name();)"),
            "a a b b b b|1 1 9|!name is a string, which cannot be called");
}

TEST(ModernMethods, KeepTheirSelfAliveWhileTheyRun) {
  EXPECT_EQ(modern_output(R"(
    global.holder = method({count: 4}, function() {
      global.holder = 0; gc_collect(); var filler = {count: 9}; return count;
    });
    say(global.holder());)"),
            "4");
}

TEST(ModernConstructors, InheritVariablesAndStatics) {
  EXPECT_EQ(modern_output(R"(
    function Shape(sides) constructor {
      static made = 0;
      static label = function() { return "shape of " + string(x); };
      x = sides;
      made++;
    }
    function Square() : Shape(4.5) constructor { static side = 2; }
    var square = new Square(), shape = new Shape(3);
    say(square.label(), square.side, square.made, instanceof(square), instanceof({}));
    say(is_instanceof(square, Shape), is_instanceof(shape, Square), static_get(Shape).made);
    square.made = 7; say(shape.made);
    static_set(static_get(Shape), static_get(Square));)"),
            "shape of 4.50 2 2 Square struct|1 0 2|2|!static_set: the chain of statics would have "
            "no end");
}

// The expected lines of these two are those of the official runner of 2022.
TEST(ModernValues, AStringCountsAsTheNumberThatItSpells) {
  EXPECT_EQ(modern_output(R"(
    var one = "1", text = "a", zero = 0;
    say(one == 1, text == zero, text != zero, one < 2, 1 + one, one - 3, same(1) << same(65));
    try { say(one * 3); } catch (error) { say("no product"); }
    try { say(text < 2); } catch (error) { say("no order"); })"),
            "1 0 1 1 2 -2 2|no product|no order");
}

TEST(ModernValues, OtherIsTheTargetOfABoundMethodAndFieldsMayHaveAnyName) {
  EXPECT_EQ(modern_output(R"(
    var made = {room_width: 5, f: function() { return other == self; }, g: function() { return f(); }};
    say(made.f(), made.g(), made.g(), made.room_width, room_width);)"),
            "1 1 1 5 640");
}

TEST(ModernConstructors, AParentSeesItsOwnStaticsOnlyInNewerReleases) {
  for (const formats::Release release : {formats::Release{2, 3, 1}, formats::Release{2024, 2}}) {
    auto game = std::make_shared<formats::GameData>(tools::blank_game(GmlFlavour::Modern));
    game->version.release = release;
    tools::compile_gml(*game, std::vector<tools::GmlSource>{{"gml_GlobalScript_main", "", R"(
      function Parent() constructor { static tag = function() { return "p"; }; seen = self.tag(); }
      function Child() : Parent() constructor { static tag = function() { return "c"; }; }
      function main() { var a = new Child(), b = new Child(); return a.seen + b.seen + b.tag(); })"}},
                       ScriptHost::table());
    EXPECT_EQ(ScriptHost(game).call_script("main").as_string(), release.major == 2 ? "pcc" : "ppc");
  }
}

TEST(ModernMethods, AFunctionCanCallItsOwnStatic) {
  EXPECT_EQ(modern_output(R"(
    function outer() { static inner = function() { return 3; }; return inner(); }
    say(outer());)"),
            "3");
}

TEST(ModernValues, SelfAsAValueConvertsToItsIdButDoesNotEqualIt) {
  EXPECT_EQ(modern_output(R"(
    var made = spawn();
    with (made) { hp = 3; global.me = self; }
    global.me.hp += 1;
    say(global.me == made, made.hp, abs(global.me));)"),
            "0 4 100000");
}

TEST(ModernArrays, NestAndAreSharedByReference) {
  EXPECT_EQ(modern_output(R"(
    var grid, box = {};
    grid[1][2] = 5; grid[1][2] += 1;
    var copy = grid; copy[0] = "x";
    box.rows[1][0] = 2; box.rows[1][0]++;
    var before = grid[1][2]++;
    say(grid[0], before, grid[1][2], box.rows[1][0], undefined ?? 8);
    grid[same(2000000000)] = 1;)"),
            "x 6 7 3 8|!an array of 2000000001 elements is beyond the limit of 33554432");
}

TEST(ModernArrays, CopyOnWriteByOwnerWhereTheGameAsksForIt) {
  auto game = std::make_shared<formats::GameData>(tools::blank_game(GmlFlavour::Modern));
  game->version.release = {2, 3, 7};
  game->general.options |= formats::General::CopyArraysOnWrite;
  tools::compile_gml(*game, std::vector<tools::GmlSource>{{"gml_GlobalScript_main", "", R"(
    function plain(items) { items[0] = "plain"; return items[0]; }
    function direct(items) { items[@ 1] = "direct"; }
    function main() {
      var items = ["a", "b"], kept = items;
      var written = plain(items);
      direct(items);
      items[2] = "c";
      return written + items[0] + items[1] + kept[2];
    })"}},
                     ScriptHost::table());
  EXPECT_EQ(ScriptHost(game).call_script("main").as_string(), "plainadirectc");
}

TEST(ModernExceptions, UnwindCallsAndWiths) {
  EXPECT_EQ(modern_output(R"(
    name = "outer";
    function fail() { with ({name: "inner"}) throw {code: 7}; }
    try { with (spawn()) repeat (3) fail(); } catch (error) { say(error.code, name); }
    try { array_foreach([1], function() { var a = []; return a[2]; }); }
    catch (error) { say(error.message, is_array(error.stacktrace)); }
    throw "last";)"),
            "7 outer|index 2 is outside a, whose length is 0 1|!uncaught exception: last");
}

TEST(ModernExceptions, FinallyRunsAndThenTheErrorGoesOn) {
  EXPECT_EQ(modern_output(R"(
    function fail() { throw "first"; }
    function tidy() { try { say("tidy"); } finally { say("tidied"); } }
    try {
      try { fail(); } finally { tidy(); try { say("a"); } finally { say("b"); } say("c"); }
      say("skipped");
    } catch (error) { say(error); }
    function leave() { try { return 1; } catch (error) { say("stale"); } }
    leave(); fail();)"),
            "tidy|tidied|a|b|c|first|!uncaught exception: first");
}

TEST(ModernExceptions, TheGamesHandlerSeesWhatNothingCatches) {
  EXPECT_EQ(modern_output(R"(
    exception_unhandled_handler(function(error) { say("handler", error); });
    try { throw 1; } catch (error) {}
    throw 2;)"),
            "handler 2|!uncaught exception: 2");
}

TEST(ModernCollector, AWeakReferenceLetsACycleGo) {
  EXPECT_EQ(modern_output(R"(
    function make() { var node = {}; node.next = node; global.kept = node; return weak_ref_create(node); }
    var weak = make();
    gc_collect(); say(weak_ref_alive(weak), weak.ref == global.kept);
    function forget() { global.kept = 0; }
    forget(); gc_collect(); say(weak_ref_alive(weak), weak.ref);)"),
            "1 1|0 undefined");
}

TEST(ModernCollector, KeepsUpWithCyclesMadeEveryFrame) {
  ScriptHost host(GmlFlavour::Modern, {{"gml_GlobalScript_frame", "", R"(
    function frame(number) {
      var a = {}, b = {partner: a, act: function() {}}, ring = [0];
      a.partner = [b]; ring[0] = ring;
      global.recent[number mod 50] = a;
    })"}});
  std::size_t most = 0;
  for (int frame = 0; frame < 3000; ++frame) {
    host.call_script("frame", {frame});
    host.collect_garbage();
    most = std::max(most, host.heap().count_watched());
  }
  EXPECT_LT(most, 600);
}

TEST(Modern, GoesOnAfterAToleratedErrorUnlessItIsCaught) {
  ScriptHost host(GmlFlavour::Modern, R"(
    ds_list_create();
    var list = ds_list_create();
    say(list + 1);
    try { say(list + 1); } catch (error) { say("caught"); })");
  host.run_main();
  EXPECT_EQ(host.take_output(), "2|caught");
  ASSERT_EQ(host.warnings.size(), 1U);
  EXPECT_TRUE(host.warnings[0].ends_with("`+` is applied to a reference"));
}

}  // namespace
}  // namespace windlass::testing
