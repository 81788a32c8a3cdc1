#include "tests/vm/gml/script_host.h"

#include <algorithm>
#include <utility>

#include "vm/gml/library/library.h"

namespace windlass::testing {
namespace {

constexpr std::int32_t first_bare_id = 100000;

struct BareInstance : vm::Object {
  BareInstance() : Object(Type::Instance) {}

  int x = 0;
};

struct IdleObserver : vm::Observer {
  void on_step(vm::Activation& /*activation*/) override {}
  void on_breakpoint(vm::Activation& /*activation*/) override {}
};

/// `say` and `spawn` are scripts, so that the compiler knows them.
constexpr std::string_view helper_scripts = R"(
#define say
var line = "";
for (var i = 0; i < argument_count; i++) {
  if (i > 0) line += " ";
  line += string(argument[i]);
}
show_debug_message(line);
#define spawn
return instance_create(0, 0, 0);
#define same
return argument0;
)";

std::shared_ptr<const formats::GameData> game_of(GmlFlavour flavour,
                                                 const std::vector<tools::GmlSource>& sources) {
  auto game = std::make_shared<formats::GameData>(tools::blank_game(flavour));
  tools::compile_gml(*game, sources, ScriptHost::table(), {.allow_unknown_functions = true});
  return game;
}

}  // namespace

const vm::BuiltinTable& ScriptHost::table() {
  static const vm::BuiltinTable builtins = [] {
    vm::BuiltinTable made;
    vm::declare_library(made);
    made.add("instance_create", [](ScriptHost& host, int /*x*/, int /*y*/, int /*object*/) {
      return host.instance_id(*host.instances.emplace_back(new BareInstance));
    });
    made.add_variable({.name = "x",
                       .per_instance = true,
                       .get = [](vm::Context& context, int) -> vm::Value {
                         return static_cast<BareInstance*>(context.self)->x;
                       },
                       .set =
                           [](vm::Context& context, int, const vm::Value& value) {
                             static_cast<BareInstance*>(context.self)->x = value.to_int32();
                           }});
    made.add_variable({.name = "id", .per_instance = true, .get = [](vm::Context& context, int) {
                         return vm::Value(context.host.instance_id(*context.self));
                       }});
    made.add_variable(
        {.name = "room_width", .get = [](vm::Context&, int) { return vm::Value(640); }});
    return made;
  }();
  return builtins;
}

ScriptHost::ScriptHost(std::shared_ptr<const formats::GameData> game)
    : Host(std::move(game), table()) {}

ScriptHost::ScriptHost(GmlFlavour flavour, const std::vector<tools::GmlSource>& sources)
    : ScriptHost(game_of(flavour, sources)) {}

ScriptHost::ScriptHost(const tools::StandaloneScript& script) : ScriptHost(script.game) {
  main_ = script.entries.front().entry;
}

ScriptHost::ScriptHost(GmlFlavour flavour, std::string_view script)
    : ScriptHost(tools::compile_standalone(
          "test.gml", std::string(script) + std::string(helper_scripts), flavour, table())) {}

vm::Value ScriptHost::run_main() { return run(main_, global_context()); }

vm::Value ScriptHost::call_script(std::string_view name, const std::vector<vm::Value>& arguments) {
  return call_by_name(name, global_context(), arguments);
}

std::string ScriptHost::take_output() { return std::exchange(output_, ""); }

vm::Object* ScriptHost::first_instance(std::int32_t target) {
  const auto index = static_cast<std::size_t>(target >= first_bare_id ? target - first_bare_id : 0);
  return (target == 0 || target >= first_bare_id) && index < instances.size()
             ? instances[index].get()
             : nullptr;
}

void ScriptHost::collect_instances(std::int32_t target, std::vector<vm::Ref<vm::Object>>& found) {
  if (target == 0) {
    found.insert(found.end(), instances.begin(), instances.end());
  } else if (vm::Object* instance = first_instance(target)) {
    found.emplace_back(instance);
  }
}

std::int32_t ScriptHost::instance_id(const vm::Object& instance) const {
  const auto place = std::ranges::find(instances, &instance, &vm::Ref<vm::Object>::get);
  return first_bare_id + static_cast<std::int32_t>(place - instances.begin());
}

void ScriptHost::print(std::string_view line) {
  output_ += output_.empty() ? "" : "|";
  output_ += line;
}

std::string script_output(GmlFlavour flavour, std::string_view script) {
  const auto output_with = [&](vm::Observer* observer) {
    ScriptHost host(flavour, script);
    host.observer = observer;
    try {
      host.run_main();
    } catch (const vm::ScriptError& error) {
      host.print(std::string("!") + error.what());
    }
    EXPECT_EQ(host.activation, nullptr);
    return host.take_output();
  };
  IdleObserver observer;
  std::string output = output_with(nullptr);
  EXPECT_EQ(output, output_with(&observer));
  return output;
}

}  // namespace windlass::testing
