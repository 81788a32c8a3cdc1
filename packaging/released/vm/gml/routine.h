#include "vm/gml/register_instruction.h"

namespace windlass::vm::gml {

inline std::vector<ListingLine> list_steps(const Host& host, const Routine& routine) {
  return list_instructions(host, routine);
}

}  // namespace windlass::vm::gml
