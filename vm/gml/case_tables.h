#pragma once

#include <span>

#include "vm/gml/superinstructions.h"

// A `switch` is compiled to one comparison for each case. Where those are with whole numbers that
// lie close together, as the members of an enum do, a table leads to the right one at once.
//
// The first comparison gets the table, in fields that it has no other use for: `b` is the lowest
// case, `place` the number of entries, and `d` where they begin in `Routine::case_tables`. An entry
// is the distance in bytes to the code of that case, or else to what follows the last comparison.
namespace windlass::vm::gml {

/// Gives a table to the comparisons that begin at the instruction `first`, if it is worth one.
bool add_case_table(Routine& routine, std::size_t first);

/// `switch (local)` copies the local, and its first case alone is compared with the original. This
/// turns that one to the copy too, so that all are alike.
void compare_cases_with_copy(Routine& routine, std::span<const InstructionFacts> facts);

}  // namespace windlass::vm::gml
