#pragma once

#include <gtest/gtest.h>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "formats/datawin/game_data.h"
#include "tools/compiler/standalone.h"
#include "vm/core/builtins.h"
#include "vm/core/host.h"

namespace windlass::testing {

using tools::GmlFlavour;

/// Runs scripts with the library and bare instances. `spawn()` makes one, of the object 0; each has
/// a built-in `x` that keeps only whole numbers. `say(...)` prints its arguments on one line.
class ScriptHost : public vm::Host {
 public:
  explicit ScriptHost(std::shared_ptr<const formats::GameData> game);
  /// A game whose entries are `sources`.
  ScriptHost(GmlFlavour flavour, const std::vector<tools::GmlSource>& sources);
  /// A game of one script, which `run_main` runs.
  ScriptHost(GmlFlavour flavour, std::string_view script);

  static const vm::BuiltinTable& table();

  vm::Value run_main();
  vm::Value call_script(std::string_view name, const std::vector<vm::Value>& arguments = {});
  /// The printed lines, joined by "|".
  std::string take_output();

  vm::Object* first_instance(std::int32_t target) override;
  void collect_instances(std::int32_t target, std::vector<vm::Ref<vm::Object>>& found) override;
  std::int32_t instance_id(const vm::Object& instance) const override;
  void print(std::string_view line) override;
  void warn(std::string_view line) override { warnings.emplace_back(line); }

  std::vector<vm::Ref<vm::Object>> instances;
  std::vector<std::string> warnings;

 private:
  explicit ScriptHost(const tools::StandaloneScript& script);

  CodeId main_;
  std::string output_;
};

/// What a script prints, and then "!" and the message of the error that ends it, if one does. The
/// script is run at full speed and again step by step, and the two must agree.
std::string script_output(GmlFlavour flavour, std::string_view script);

inline std::string classic_output(std::string_view script) {
  return script_output(GmlFlavour::Classic, script);
}
inline std::string modern_output(std::string_view script) {
  return script_output(GmlFlavour::Modern, script);
}

}  // namespace windlass::testing
