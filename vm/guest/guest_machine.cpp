#include "vm/guest/guest_machine.h"

#include <algorithm>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "vm/guest/guest_program.h"
#include "vm/guest/interpreter.h"

namespace windlass::vm {
namespace {

bool has_file_ending(std::string_view path, std::string_view ending) {
  const auto same_letter = [](char wanted, char found) {
    return wanted == (found >= 'A' && found <= 'Z' ? found - 'A' + 'a' : found);
  };
  return !ending.empty() && path.size() >= ending.size() &&
         std::equal(ending.rbegin(), ending.rend(), path.rbegin(), same_letter);
}

}  // namespace

std::vector<std::uint8_t> GuestMachine::assemble(std::string_view file,
                                                 std::string_view /*text*/) const {
  fail("{}: programs for {} are text and need no assembling", file, name());
}

Blob GuestMachine::program_in(std::string_view file, const Blob& content) const {
  return has_file_ending(file, assembly_ending()) ? Blob(assemble(file, as_text(content.bytes())))
                                                  : content;
}

std::string GuestMachine::disassemble(std::string_view file, const Blob& program) const {
  std::string text;
  for (const ListingLine& line : parse(file, program)->listing()) {
    // Errors give offsets, so the instructions of a binary program show theirs.
    const bool show_offset = !assembly_ending().empty() && line.text.starts_with(' ');
    text += show_offset ? fmt::format("{:<47} ; {}\n", line.text, line.position) : line.text + '\n';
  }
  return text;
}

int GuestMachine::run_alone(std::string_view file, const Blob& program, Console& console,
                            Budget budget) const {
  std::unique_ptr<GuestCode> code;
  try {
    code = parse(file, program);
  } catch (const Error& error) {
    console.complain(error.what());
    return failure_status();
  }
  Meter meter(budget);
  const Surroundings surroundings{console, meter};
  const std::unique_ptr<Interpreter> interpreter = code->start(surroundings);
  try {
    run_to_end(*interpreter, surroundings);
  } catch (const ScriptError& error) {
    console.complain(fmt::format("{}: {}: {}", file, interpreter->place(), error.what()));
    return failure_status();
  }
  return interpreter->exit_status();
}

int GuestMachine::run_file(const std::string& path) const {
  try {
    return run_alone(path, program_in(path, read_file(path)));
  } catch (const Error& error) {
    standard_console().complain(error.what());
    return failure_status();
  }
}

std::unique_ptr<Program> GuestMachine::load(Host& /*host*/, const ProgramSource& source) const {
  return make_guest_program(source, parse(source.name, source.bytes));
}

const GuestMachine* find_guest(std::string_view name) {
  for (const GuestMachine* machine : guest_machines()) {
    if (machine->name() == name) {
      return machine;
    }
  }
  return nullptr;
}

const GuestMachine* guest_for_file(std::string_view path) {
  for (const GuestMachine* machine : guest_machines()) {
    if (has_file_ending(path, machine->file_ending()) ||
        has_file_ending(path, machine->assembly_ending())) {
      return machine;
    }
  }
  return nullptr;
}

}  // namespace windlass::vm
