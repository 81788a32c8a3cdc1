#include <array>

#include "vm/bacvm/bacvm.h"
#include "vm/gbyc/gbyc.h"
#include "vm/guest/guest_machine.h"
#include "vm/gvm/gvm.h"
#include "vm/hexvm/hexvm.h"

namespace windlass::vm {

std::span<const GuestMachine* const> guest_machines() {
  static const std::array machines = {
      &gbyc::machine(),
      &gvm::machine(),
      &bacvm::machine(),
      &hexvm::machine(),
  };
  return machines;
}

}  // namespace windlass::vm
