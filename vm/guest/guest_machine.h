#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "vm/core/script_backend.h"
#include "vm/guest/console.h"

namespace windlass::vm {

class GuestCode;

/// A small machine beside GML's. It supplies `parse`; running alone and in a game follow from that.
/// Every `file` is only a name for messages.
class GuestMachine : public ScriptBackend {
 public:
  /// The ending of its assembly text, with the dot. Empty if its programs are text already.
  virtual std::string_view assembly_ending() const { return {}; }
  /// Throws an Error that names the line.
  virtual std::vector<std::uint8_t> assemble(std::string_view file, std::string_view text) const;
  /// The program in a file: its content, assembled first if the file's ending calls for that.
  Blob program_in(std::string_view file, const Blob& content) const;

  /// Throws an Error for a damaged program.
  virtual std::unique_ptr<GuestCode> parse(std::string_view file, const Blob& program) const = 0;
  /// Text that `assemble` turns into the same program again.
  std::string disassemble(std::string_view file, const Blob& program) const;

  /// Runs a program with no game and gives the exit status of the machine's specification. Faults
  /// and damage are told to the console.
  int run_alone(std::string_view file, const Blob& program, Console& console = standard_console(),
                Budget budget = {.memory_bytes = std::int64_t{1} << 30}) const;

  /// The same for a file, of a program or of assembly text, with the standard streams.
  int run_file(const std::string& path) const;

  std::unique_ptr<Program> load(Host& host, const ProgramSource& source) const final;

 protected:
  /// The exit status after a fault.
  virtual int failure_status() const { return 1; }
};

std::span<const GuestMachine* const> guest_machines();
/// By the name that `--vm` takes. Null if there is none.
const GuestMachine* find_guest(std::string_view name);
/// By the ending of a program or of its assembly text. Null if it is no guest's.
const GuestMachine* guest_for_file(std::string_view path);

}  // namespace windlass::vm
