#include "tests/vm/guest/harness.h"

#include <algorithm>
#include <fstream>
#include <sstream>

#include "formats/datawin/game_data.h"
#include "vm/core/builtins.h"

namespace windlass::testing {
namespace {

class RecordingConsole final : public vm::Console {
 public:
  explicit RecordingConsole(const std::string& input) : input_(input) {}

  void write(std::string_view bytes) override { outcome.output += bytes; }
  void complain(std::string_view message) override { outcome.complaint += message; }
  std::optional<std::string> read_line() override {
    std::string line;
    if (!std::getline(input_, line)) {
      return std::nullopt;
    }
    return line.substr(0, line.size() - (line.ends_with('\r') ? 1 : 0));
  }

  GuestOutcome outcome;

 private:
  std::istringstream input_;
};

std::shared_ptr<const formats::GameData> game_with_two_scripts() {
  auto game = std::make_shared<formats::GameData>();
  for (const std::string name : {"first", "second"}) {
    game->scripts.push_back({.name = name, .code = CodeId::at(game->code.size())});
    game->code.push_back({.name = "gml_Script_" + name});
  }
  game->objects.push_back({.name = "obj_ball"});
  return game;
}

double& alarm_of(vm::Context& context, std::int32_t index) {
  return static_cast<GuestHost&>(context.host).alarms.at(static_cast<std::size_t>(index));
}

const vm::BuiltinTable& guest_test_builtins() {
  static const vm::BuiltinTable table = [] {
    vm::BuiltinTable all;
    all.begin_topic("test");
    all.add("max", [](double a, double b) { return std::max(a, b); });
    all.add("join", [](const std::string& a, const std::string& b) { return a + b; });
    all.add("same", [](const vm::Value& value) { return value; });
    all.add("environment_get_variable", [](const std::string& name) { return name; });
    all.add_variable(
        {.name = "alarm",
         .per_instance = true,
         .is_array = true,
         .get = [](vm::Context& context,
                   std::int32_t index) { return vm::Value(alarm_of(context, index)); },
         .set = [](vm::Context& context, std::int32_t index,
                   const vm::Value& value) { alarm_of(context, index) = value.to_real(); }});
    return all;
  }();
  return table;
}

}  // namespace

std::string read_whole_file(const std::filesystem::path& path) {
  std::ostringstream content;
  content << std::ifstream(path, std::ios::binary).rdbuf();
  return content.str();
}

Blob blob_of(std::string_view bytes) {
  return Blob(std::vector<std::uint8_t>(bytes.begin(), bytes.end()));
}

Blob guest_program(std::string_view machine_name, std::string_view text) {
  const vm::GuestMachine& machine = *vm::find_guest(machine_name);
  return machine.program_in(fmt::format("test{}", machine.assembly_ending()), blob_of(text));
}

GuestOutcome run_guest(const vm::GuestMachine& machine, const Blob& program,
                       const std::string& input, vm::Budget budget) {
  RecordingConsole console(input);
  console.outcome.status = machine.run_alone("test", program, console, budget);
  return console.outcome;
}

GuestOutcome run_guest_text(std::string_view machine, std::string_view text, vm::Budget budget) {
  return run_guest(*vm::find_guest(machine), guest_program(machine, text), {}, budget);
}

std::string bacvm_lines(std::string instructions) {
  std::ranges::replace(instructions, '|', '\n');
  return "1.0\n" + instructions;
}

GuestHost::GuestHost()
    : Host(game_with_two_scripts(), guest_test_builtins()),
      self(new vm::Object(vm::Object::Type::Instance)) {}

vm::Program& GuestHost::install(std::string_view script, std::string_view machine,
                                std::string_view text) {
  return install(script, *vm::find_guest(machine), guest_program(machine, text));
}

vm::Program& GuestHost::install(std::string_view script, const vm::GuestMachine& machine,
                                const Blob& bytes) {
  const CodeId entry(script == "first" ? 0 : 1);
  bind(entry, machine.load(*this, {std::string(script), entry, bytes}));
  return program(entry);
}

vm::Value GuestHost::call_script(std::string_view script, const std::vector<vm::Value>& arguments) {
  return call_by_name(script, {*this, self.get(), &globals()}, arguments);
}

vm::Object* GuestHost::first_instance(std::int32_t target) {
  return target == 0 || target == instance_id(*self) ? self.get() : nullptr;
}

}  // namespace windlass::testing
