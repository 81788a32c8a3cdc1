#include "vm/gml/case_tables.h"

#include <algorithm>
#include <cmath>

namespace windlass::vm::gml {
namespace {

bool is_whole_case(const RegisterInstruction& test, std::int32_t subject) {
  return test.op == Op::IfEqualK && test.a == subject && std::abs(test.number) < INT32_MAX &&
         std::trunc(test.number) == test.number;
}

}  // namespace

bool add_case_table(Routine& routine, std::size_t first) {
  constexpr std::size_t fewest_cases = 4, most_entries_for_a_case = 8;
  constexpr auto instruction_size = static_cast<std::int32_t>(sizeof(RegisterInstruction));
  const std::span<RegisterInstruction> code = std::span(routine.steps).subspan(first);
  const auto is_case = [&](const RegisterInstruction& test) {
    return is_whole_case(test, code[0].a);
  };
  if (first > 0 && is_case(routine.steps[first - 1])) {
    return false;
  }
  const std::span<const RegisterInstruction> cases(code.begin(),
                                                   std::ranges::find_if_not(code, is_case));
  if (cases.size() < fewest_cases) {
    return false;
  }
  const auto [lowest, highest] = std::ranges::minmax(cases, {}, &RegisterInstruction::number);
  const auto entries = static_cast<std::uint64_t>(highest.number - lowest.number) + 1;
  if (entries > std::min<std::uint64_t>(most_entries_for_a_case * cases.size(), UINT16_MAX)) {
    return false;
  }
  const std::size_t start = routine.case_tables.size();
  const auto count = static_cast<std::int32_t>(cases.size());
  // One more entry serves the numbers outside the table.
  routine.case_tables.resize(start + entries + 1, count * instruction_size);
  // Backwards, so that the first of two equal cases wins.
  for (std::int32_t i = count - 1; i >= 0; --i) {
    routine.case_tables[start + static_cast<std::size_t>(cases[i].number - lowest.number)] =
        i * instruction_size + cases[i].c;
  }
  code[0].b = static_cast<std::int32_t>(lowest.number);
  code[0].d = static_cast<std::int32_t>(start);
  code[0].place = static_cast<std::uint16_t>(entries);
  return true;
}

void compare_cases_with_copy(Routine& routine, std::span<const InstructionFacts> facts) {
  std::vector<RegisterInstruction>& code = routine.steps;
  for (std::size_t i = 1; i + 1 < code.size(); ++i) {
    const RegisterInstruction& copy = code[i - 1];
    if (copy.op == Op::Move && copy.count == 0 && !facts[i].begins_block &&
        is_whole_case(code[i], copy.b) && is_whole_case(code[i + 1], copy.a)) {
      code[i].a = copy.a;
    }
  }
}

}  // namespace windlass::vm::gml
