// The one member of StandaloneScript that needs the engine, which the compiler links without.
#include "engine/game.h"
#include "engine/world/world.h"
#include "tools/compiler/standalone.h"

namespace windlass::tools {

void StandaloneScript::run(engine::Game& running) const {
  try {
    const vm::Ref<vm::Object> self(&running.world().create(ObjectId(0), {}));
    running.run(entries.front().entry, {running, self.get(), self.get()});
    running.end();
  } catch (const vm::MissingBuiltin& error) {
    throw vm::MissingBuiltin(describe(error));
  } catch (const vm::ScriptError& error) {
    throw vm::ScriptError(describe(error));
  }
}

}  // namespace windlass::tools
