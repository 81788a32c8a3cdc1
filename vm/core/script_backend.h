#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "formats/base/blob.h"
#include "formats/base/id.h"
#include "vm/core/context.h"
#include "vm/core/value.h"

namespace windlass::vm {

/// What one call may use up.
struct Budget {
  std::int64_t steps = INT64_MAX;
  std::int64_t memory_bytes = INT64_MAX;
};

/// A line of a program's listing. Positions are in the machine's own terms: see CallSite.
struct ListingLine {
  std::uint32_t position = 0;
  std::string text;
};

/// Part of a running program's state: its locals, stack, cells, registers or threads.
struct StateSection {
  struct Row {
    std::string name;
    Value value;
  };

  std::string title;
  std::vector<Row> rows;
};

class Program;

/// A call that is under way, as a debugger sees it. Each links to its caller, whatever its machine.
class Activation {
 public:
  virtual ~Activation() = default;

  virtual Program& program() const = 0;
  virtual Context context() const = 0;
  virtual std::uint32_t position() const = 0;
  /// Whether the coming step is the one at which a breakpoint on `place` stops. One step may do the
  /// work of several instructions.
  virtual bool reaches(std::uint32_t place) const { return place == position(); }
  virtual std::vector<StateSection> describe() const = 0;
  /// Changes a local or an argument that `describe` names. False if there is none of that name.
  virtual bool set_local(std::string_view /*name*/, const Value& /*value*/) { return false; }

  Activation* caller = nullptr;
};

/// A script that has been loaded into one host.
class Program {
 public:
  Program(std::string program_name, CodeId program_entry)
      : name(std::move(program_name)), entry(program_entry) {}
  virtual ~Program() = default;

  /// Runs to the end, or raises a ScriptError once `budget` is spent. While the host has an
  /// observer, the machine goes step by step and tells it of each.
  virtual Value call(Context context, Arguments arguments) = 0;
  virtual std::vector<ListingLine> disassemble() const = 0;
  /// Saves or loads what the program keeps between calls.
  virtual void transfer(Archive& /*archive*/) {}

  const std::string name;
  /// The code entry that this program stands for, if any.
  const CodeId entry;
  Budget budget;
};

struct ProgramSource {
  std::string name;
  /// GML is read from this entry of the host's game; other machines read `bytes`.
  CodeId entry;
  Blob bytes;
};

/// One kind of machine.
class ScriptBackend {
 public:
  virtual ~ScriptBackend() = default;

  virtual std::string_view name() const = 0;
  /// With the dot.
  virtual std::string_view file_ending() const = 0;
  /// Throws an Error for a damaged program.
  virtual std::unique_ptr<Program> load(Host& host, const ProgramSource& source) const = 0;
};

}  // namespace windlass::vm
