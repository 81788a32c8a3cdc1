#include "tests/tools/decompiler/program_generator.h"

#include <fmt/core.h>

#include <array>
#include <string_view>
#include <tuple>

namespace windlass::testing {
namespace {

/// Takes a braced list, whose items are evaluated in order, so that a seed means one program.
template <std::size_t count>
std::string fill(std::string_view pattern, const std::array<std::string, count>& parts) {
  return std::apply(
      [pattern](const auto&... part) { return fmt::format(fmt::runtime(pattern), part...); },
      parts);
}

constexpr const char* generated_locals = "var p = 1, q = 2, row; row[0] = 3; row[1] = 4;\n";

}  // namespace

std::string ProgramGenerator::one_of(const std::vector<std::string>& choices) {
  return choices[below(static_cast<int>(choices.size()))];
}

std::string ProgramGenerator::fresh_name(const char* prefix) {
  return prefix + std::to_string(names_++);
}

std::string ProgramGenerator::place(bool can_step) {
  if (below(4) == 0 && !can_step) {
    return one_of({"global.list[| 0]", "global.map[? \"k\"]"});
  }
  if (is_modern_ && below(3) == 0) {
    return one_of({"global.box.inner.n", "global.box.items[1]", "global.grid[1][0]"});
  }
  return one_of({"p", "q", "global.a", "global.b", "row[0]", "row[1]", "global.grid[1, 0]"});
}

std::string ProgramGenerator::number(int depth) {
  if (depth <= 0) {
    return below(3) == 0 ? one_of({"0", "1", "2", "7", "0.5", "40000"}) : place();
  }
  switch (below(is_modern_ ? 11 : 8)) {
    case 0: return fill<1>("-({})", {number(depth - 1)});
    case 1: return fill<2>("min({}, {})", {number(depth - 1), number(depth - 1)});
    case 2: return fill<2>("({} {} 3)", {number(depth - 1), one_of({"/", "div", "%"})});
    case 3: return fill<2>(one_of({"({}{})", "({1}{0})"}), {place(true), one_of({"++", "--"})});
    case 4:
      return fill<3>("((sign({}) + 2) {} {})",
                     {number(depth - 1), one_of({"&", "|", "^", "<<", ">>"}), one_of({"1", "3"})});
    case 8:
      return fill<3>("({} ? {} : {})",
                     {condition(depth - 1), number(depth - 1), number(depth - 1)});
    case 9:
      return fill<2>("({} ?? {})",
                     {one_of({"global.map[? \"none\"]", "global.a"}), number(depth - 1)});
    case 10: return fill<1>("global.box.twice({})", {number(depth - 1)});
    default:
      return fill<3>("({} {} {})", {number(depth - 1), one_of({"+", "-"}), number(depth - 1)});
  }
}

std::string ProgramGenerator::condition(int depth) {
  switch (depth <= 0 ? 0 : below(6)) {
    case 1: return fill<1>("!{}", {condition(depth - 1)});
    case 2:
      return fill<3>("({} {} {})",
                     {condition(depth - 1), one_of({"&&", "||", "^^"}), condition(depth - 1)});
    case 3:
      return fill<5>("({} {} {} {} {})", {condition(depth - 1), one_of({"&&", "||"}), condition(0),
                                          one_of({"&&", "||"}), condition(depth - 1)});
    default:
      return fill<3>("({} {} {})", {place(), one_of({"<", "<=", "==", "!=", ">"}), number(depth)});
  }
}

std::string ProgramGenerator::block(Surroundings around) {
  ++around.depth;
  std::string text = "{\n";
  for (int count = below(4); count > 0; --count) {
    text += statement(around);
  }
  return text + "}\n";
}

std::string ProgramGenerator::simple_statement(const Surroundings& around) {
  const int choice = below(12);
  if (choice < 2 && around.can_break) {
    return "break;\n";
  }
  if (choice >= 2 && choice < 4 && around.can_continue) {
    return "continue;\n";
  }
  if (choice == 4 && around.can_exit && around.depth > 1) {
    return around.is_in_function || below(2) == 0 ? fill<1>("return {};\n", {number(1)})
                                                  : "exit;\n";
  }
  if (choice < 6) {
    return fill<2>("{}{};\n", {place(true), one_of({"++", "--"})});
  }
  if (choice < 9) {
    return fill<3>("{} {} {} % 50;\n", {place(), one_of({"=", "+=", "-="}), number(2)});
  }
  return fill<2>("show_debug_message(\"{} \" + string({}));\n", {fresh_name("at"), number(1)});
}

std::string ProgramGenerator::loop(Surroundings around) {
  around.can_break = around.can_continue = true;
  const std::string counter = fresh_name("i");
  switch (below(5)) {
    case 0: return fill<2>("for (var {0} = 0; {0} < 3; {0}++) {1}", {counter, block(around)});
    case 1:
      return fill<3>("var {0} = 0; while ({0}++ < 3 && {1}) {2}",
                     {counter, condition(1), block(around)});
    case 2:
      return fill<3>("var {0} = 0; do {1} until (++{0} > 2 || {2});\n",
                     {counter, block(around), condition(0)});
    case 3: return fill<2>("repeat ({}) {}", {one_of({"2", "sign(p) + 1"}), block(around)});
    default: return fill<1>("with (self) {}", {block(around)});
  }
}

std::string ProgramGenerator::switch_statement(Surroundings around) {
  around.can_break = true;
  std::string text = fill<1>("switch (sign({})) {{\n", {number(1)});
  const int default_place = below(6);
  for (int i = 0, count = below(4); i <= count; ++i) {
    text += i == default_place ? "default:\n" : "";
    if (i < count) {
      text += fmt::format("case {}:\n", i - 1);
      text += block(around);
      text += below(3) > 0 ? "break;\n" : "";
    }
  }
  return text + "}\n";
}

std::string ProgramGenerator::modern_statement(Surroundings around) {
  const Surroundings inside{around.depth, false, false, true, true, false};
  switch (below(4)) {
    case 0:
      return fill<5>(
          "var {0} = function(n, m = 2) {{ static calls = 0; {1} {2} return n + m + calls++; }};\n"
          "show_debug_message({0}({3}) + {0}(1, {4}));\n",
          {fresh_name("f"), generated_locals, block(inside), number(1), number(0)});
    case 1:
      return fill<4>(
          "var {0} = {{one: {1}, two: [{2}, 5], three: {{four: {3}}}}};\n"
          "show_debug_message({0}.one + {0}.two[0] + {0}.three.four);\n",
          {fresh_name("s"), number(1), number(0), number(1)});
    default: break;
  }
  if (around.is_in_try) {
    return simple_statement(around);
  }
  around.is_in_try = true;
  const Surroundings last{around.depth + 1, false, false, false, around.is_in_function, true};
  std::string text = fill<3>(
      "try {{ {} if {} throw \"thrown\"; }} catch (error) {{ show_debug_message(error); {} }}\n",
      {block(around), condition(0), block(around)});
  return below(3) == 0 ? text + fill<1>("finally {{ {} }}\n", {simple_statement(last)}) : text;
}

std::string ProgramGenerator::statement(Surroundings around) {
  switch (around.depth >= 4 ? 0 : below(is_modern_ ? 11 : 9)) {
    case 3: return fill<2>("if {} {}", {condition(2), block(around)});
    case 4: return fill<3>("if {} {} else {}", {condition(1), block(around), block(around)});
    case 5:
      return fill<4>("if {} {} else if {} {}",
                     {condition(1), block(around), condition(1), block(around)});
    case 6:
    case 7: return loop(around);
    case 8: return switch_statement(around);
    case 9:
    case 10: return modern_statement(around);
    default: return simple_statement(around);
  }
}

std::string ProgramGenerator::program() {
  std::string text =
      "global.a = 0; global.b = 5; global.grid[1, 0] = 6;\n"
      "global.list = ds_list_create(); global.list[| 0] = 1;\n"
      "global.map = ds_map_create(); global.map[? \"k\"] = 2;\n";
  text += generated_locals;
  if (is_modern_) {
    text += "global.box = {inner: {n: 1}, items: [1, 2], twice: function(n) { return n * 2; }};\n";
  }
  for (int i = 0; i < 4; ++i) {
    text += statement({});
    text += "show_debug_message(p + q + row[0] + row[1] + global.a + global.b);\n";
  }
  return text;
}

}  // namespace windlass::testing
