#include <array>

#include "vm/gbyc/gbyc.h"
#include "vm/guest/guest_machine.h"

namespace windlass::vm {

std::span<const GuestMachine* const> guest_machines() {
  static const std::array machines = {
      &gbyc::machine(),
  };
  return machines;
}

}  // namespace windlass::vm
