#include "vm/gml/backend.h"

#include "formats/base/error.h"
#include "formats/datawin/game_data.h"
#include "vm/gml/machine.h"

namespace windlass::vm::gml {
namespace {

class GmlProgram final : public Program {
 public:
  GmlProgram(Host& host, const ProgramSource& source)
      : Program(source.name, source.entry), machine_(host.machine_state<Machine>()) {
    const formats::GameData& game = host.data();
    if (!entry.within(game.code)) {
      fail("{}: GML has to be compiled into a game before it can run", name);
    }
    const CodeId parent = game.code[entry.index()].parent;
    if (parent && !parent.within(game.code)) {
      fail("{}: {} is nested in an entry that does not exist", game.path, name);
    }
    routine.program = this;
    lower(host, entry, machine_.instructions(parent ? parent : entry), routine);
  }

  Value call(Context context, Arguments arguments) override {
    return machine_.run(routine, context, arguments, budget);
  }
  std::vector<ListingLine> disassemble() const override {
    return list_instructions(machine_.host, routine);
  }

  Routine routine;

 private:
  Machine& machine_;
};

class GmlBackend final : public ScriptBackend {
 public:
  std::string_view name() const override { return "gml"; }
  std::string_view file_ending() const override { return ".gml"; }
  std::unique_ptr<Program> load(Host& host, const ProgramSource& source) const override {
    return std::make_unique<GmlProgram>(host, source);
  }
};

}  // namespace

const ScriptBackend& backend() {
  static const GmlBackend instance;
  return instance;
}

const Routine* routine_of(const Program& program) {
  const auto* lowered = dynamic_cast<const GmlProgram*>(&program);
  return lowered != nullptr ? &lowered->routine : nullptr;
}

}  // namespace windlass::vm::gml
