#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "vm/core/host.h"
#include "vm/guest/guest_machine.h"

namespace windlass::testing {

struct GuestOutcome {
  int status = 0;
  std::string output;
  std::string complaint;
};

inline constexpr vm::Budget guest_test_budget{.steps = 2'000'000, .memory_bytes = 32 << 20};

std::string read_whole_file(const std::filesystem::path& path);
Blob blob_of(std::string_view bytes);
/// Assembles the text, unless the machine's programs are text.
Blob guest_program(std::string_view machine, std::string_view text);

GuestOutcome run_guest(const vm::GuestMachine& machine, const Blob& program,
                       const std::string& input = {}, vm::Budget budget = guest_test_budget);
GuestOutcome run_guest_text(std::string_view machine, std::string_view text,
                            vm::Budget budget = guest_test_budget);

/// Lines of BacVM from words: "fi f|pu stdout|ff".
std::string bacvm_lines(std::string instructions);

/// A host with the scripts `first` and `second`, one instance, and a few built-ins.
class GuestHost final : public vm::Host {
 public:
  GuestHost();

  vm::Program& install(std::string_view script, std::string_view machine, std::string_view text);
  vm::Program& install(std::string_view script, const vm::GuestMachine& machine, const Blob& bytes);
  /// In the instance.
  vm::Value call_script(std::string_view script, const std::vector<vm::Value>& arguments = {});
  vm::Value& variable(std::string_view name) { return self->variables[symbols.intern(name)]; }
  vm::Value& global(std::string_view name) { return globals().variables[symbols.intern(name)]; }

  void print(std::string_view line) override { printed.append(line).append("\n"); }
  void warn(std::string_view line) override { warnings.append(line).append("\n"); }
  vm::Object* first_instance(std::int32_t target) override;
  std::int32_t instance_id(const vm::Object& /*instance*/) const override { return 100001; }

  vm::Ref<vm::Object> self;
  std::vector<double> alarms = {0, 0};
  std::string printed;
  std::string warnings;
};

}  // namespace windlass::testing

#define EXPECT_MENTIONS(text, part) \
  EXPECT_PRED_FORMAT2(::testing::IsSubstring, std::string(part), std::string(text))
