#include <gtest/gtest.h>

#include "tests/support/paths.h"
#include "tests/vm/guest/harness.h"

namespace windlass::testing {
namespace {

using vm::Value;

void install_documented_example(GuestHost& host, const std::string& machine) {
  const std::string page = read_whole_file(source_path("docs/guests/" + machine + ".md"));
  const std::size_t start =
      page.find('\n', page.find("```", page.find("## Example in a game"))) + 1;
  host.install("first", machine, page.substr(start, page.find("```", start) - start));
}

TEST(GuestConventions, TheDocumentedExamplesDoWhatTheySay) {
  GuestHost host;
  host.variable("x") = 10;
  host.variable("y") = 90;
  host.variable("image_alpha") = 1;
  host.variable("image_angle") = 340;
  for (const char* machine : {"gbyc", "gvm", "bacvm", "hexvm"}) {
    install_documented_example(host, machine);
    for (int frame = 0; frame < 7; ++frame) {
      host.call_script("first");
    }
  }
  EXPECT_EQ(host.warnings + host.printed, "");
  EXPECT_EQ(host.variable("x").to_real(), 26);
  EXPECT_EQ(host.variable("y").to_real(), 4);
  EXPECT_EQ(host.variable("image_alpha").to_real(), 0.25);
  EXPECT_EQ(host.variable("image_angle").to_real(), 15);
  EXPECT_EQ(host.global("caption").as_string(), "angle 15");
}

TEST(GbycConvention, PassesScaledNumbersAndStrings) {
  GuestHost host;
  host.install("first", "gbyc", R"(
      putb SCALE, 100
      jmp ARGUMENTS
      add ARG2, ARG2, VALUE
      putb NAME, "global.twice", 0
      jmp SET
      putb NAME, "join", 0
      putb ARGC, 2
      jmp CALL
      jmp RETURN
      result 1
  )");
  EXPECT_EQ(host.call_script("first", {"wind", "lass", -0.26}).as_string(), "windlass");
  EXPECT_EQ(host.global("twice").to_real(), -0.52);
}

TEST(GbycConvention, LeavesOtherProgramsAlone) {
  GuestHost host;
  host.install("first", "gbyc", R"(
      setj GET, own
      jmp GET
      result 1
  own: jeq ARG0, 0, end
      result 2
  end: result 300
  )");
  EXPECT_EQ(host.call_script("first", {5}).to_real(), 300);
  EXPECT_EQ(host.warnings, "");
}

TEST(GbycConvention, RefusesCellsThatMakeNoSense) {
  GuestHost host;
  for (const auto& [text, message] : std::vector<std::pair<const char*, const char*>>{
           {"putb ARGC, 17\njmp CALL", "ARGC is 17"},
           {"putb KIND, 9\njmp RETURN", "KIND is 9"},
           {"putb VALUE, 1, 1\nneg VALUE, VALUE\njmp RETURN", "which is no cell's number"},
           {"jmp ARGUMENTS", "a string of 768 bytes does not fit"}}) {
    host.install("first", "gbyc", text);
    EXPECT_TRUE(host.call_script("first", {std::string(768, 'a')}).is_undefined());
    EXPECT_MENTIONS(host.warnings, message);
  }
}

TEST(GvmConvention, CopiesArraysAndObjects) {
  GuestHost host;
  host.install("first", "gvm", R"(
    .function main
    .params list, missing
      push "windlass.Game", "set", "global.record"
      new Object
      lds missing
      lds -1
      push "field"
      get
      put
      pop
      native 4
      pop
      lds list
      push true
      add
      return
  )");
  const Value result = host.call_script("first", {Value::array({2.6, "é😀"})});
  ASSERT_EQ(result.as_array().items.size(), 3U);
  EXPECT_EQ(result.as_array().items[0].to_real(), 3);
  EXPECT_EQ(result.as_array().items[1].as_string(), "é😀");
  EXPECT_EQ(result.as_array().items[2].kind(), vm::Kind::Bool);
  EXPECT_NE(host.global("record").as_object().variables.find(host.symbols.intern("field")),
            nullptr);
}

TEST(GvmConvention, HasScalesFractionsAndOpaqueValues) {
  GuestHost host;
  host.install("first", "gvm", R"(
    .function main
    .params record
      push "windlass.Game", "set", "target"
      lds record
      native 4
      push "windlass.Game", "set", "target.quarter", "windlass.Game", "fraction", 1, 4
      native 4
      native 4
      push "windlass.Game", "scale", 1000
      native 3
      push "windlass.Game", "result", "windlass.Game", "call", "max", 1500, 20
      native 5
      native 3
      halt
  )");
  const vm::Ref<vm::Object> record = host.make_struct();
  EXPECT_EQ(host.call_script("first", {Value(*record)}).to_real(), 1.5);
  EXPECT_EQ(record->variables[host.symbols.intern("quarter")].to_real(), 0.25);
}

TEST(GvmConvention, CatchesTheGamesErrors) {
  GuestHost host;
  host.install("first", "gvm", R"(
    .function main
    .try start, caught, caught
    start: push "windlass.Game", "get", "nothing"
      native 3
    caught: push "message"
      get
      return
  )");
  EXPECT_EQ(host.call_script("first").as_string(),
            "Native call error: the variable nothing is not set");
}

TEST(GvmConvention, RefusesToCopyACycle) {
  GuestHost host;
  host.install("first", "gvm", ".function main\nnew Array\ndup\nadd\nreturn");
  EXPECT_TRUE(host.call_script("first").is_undefined());
  EXPECT_MENTIONS(host.warnings, "hold themselves");
}

TEST(GvmConvention, NeitherSleepsNorSeesTheEnvironment) {
  GuestHost host;
  host.install("first", "gvm", R"(
    .function main
      push "gs.system.Time", "sleep", 2000000000
      native 3
      push "gs.system.Environment", "get", "PATH"
      native 3
      return
  )");
  EXPECT_TRUE(host.call_script("first").is_undefined());
  EXPECT_EQ(host.warnings, "");
}

TEST(BacvmConvention, PassesStringsThroughTheBuffer) {
  GuestHost host;
  host.install("first", "bacvm",
               bacvm_lines("fi f|pu return|pu string|fi f|pu call|pu join|pu string|"
                           "fi f|pu get|pu argument0|ff|pb|pu string|pu  there|ff|pb|ff"));
  EXPECT_EQ(host.call_script("first", {"hi"}).as_string(), "hi there");
}

TEST(HexvmConvention, ReadsArgumentsAndReplies) {
  GuestHost host;
  host.install("first", "hexvm", R"(
    begin main
      out "plain \e[0m "
      send "call same argument1"
      in
      out top
      in
      out top
      send "text argument1"
      in
      out top
      send "get argument2"
      send "return $"
    end
  )");
  const Value result = host.call_script("first", {1.5, "a\"b", Value::array({1})});
  EXPECT_EQ(host.printed, "plain \x1b[0m \"a\\\"b\"1.5a\"b\n");
  EXPECT_TRUE(result.is_array());
}

TEST(GuestConventions, ReachEveryKindOfVariable) {
  GuestHost host;
  host.variable("hp") = 3;
  const Value shared = Value::array({1, 2});
  host.global("items") = shared;
  host.install("first", "hexvm", R"(
    begin main
      send "set alarm[1] obj_ball.hp"
      send "set target argument0"
      send "add target.alarm[1] argument_count global.items[1] static.fresh"
      send "set other.items[3] $"
      send "return argument[0]"
    end
  )");
  EXPECT_EQ(host.call_script("first", {host.instance_value(*host.self)}).as_double(), 100001);
  EXPECT_EQ(host.warnings, "");
  EXPECT_EQ(host.alarms[1], 3);
  EXPECT_EQ(host.global("items").as_array().items.at(3).to_real(), 6);
  EXPECT_EQ(shared.as_array().items.size(), 2U);
}

TEST(GuestConventions, ExplainABadRequest) {
  GuestHost host;
  for (const auto& [request, message] : std::vector<std::pair<std::string, const char*>>{
           {"get nobody.x", "first: offset 7: \"nobody\" is not self, other, global"},
           {"get target.x", "target is undefined"},
           {"get a[-1]", "is not a number from 0 to 31999"},
           {"get argument[0]", "there is no element argument[0]"},
           {"set argument0 1", "argument0 cannot be assigned"},
           {"set x", "takes one value, not 0"},
           {"add 1", "add needs two or more numbers"},
           {"call max 1", "max"},
           {"call environment_get_variable 1", "a guest may not call environment_get_variable"},
           {"dance", "unknown message \"dance\""}}) {
    host.warnings.clear();
    host.install("first", "hexvm", "begin main\nsend \"" + request + "\"\nend");
    host.call_script("first");
    EXPECT_MENTIONS(host.warnings, message);
  }
}

}  // namespace
}  // namespace windlass::testing
