#pragma once

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "formats/base/blob.h"
#include "formats/bytecode/instruction.h"
#include "formats/datawin/common.h"

namespace windlass::formats {

struct EntrySource;

struct CodeEntry {
  std::string name;
  std::uint16_t argument_count = 0;
  std::uint16_t local_count = 0;
  /// From the table of locals in FUNC, where the file has one.
  std::vector<std::string> local_names;

  /// A function nested in another entry has no instructions of its own, only a place in its
  /// parent's.
  CodeId parent;
  std::uint32_t start_offset = 0;

  /// The bytecode as loaded, and where it was in the file. `decode_entry` reads it.
  Blob bytecode;
  std::uint32_t address = 0;
  /// Stands in for `bytecode` once the entry has been compiled or assembled anew.
  std::shared_ptr<const std::vector<Instruction>> replacement;

  /// What the table of locals numbers `local_names` as. Empty if they are to be numbered anew.
  std::vector<std::uint32_t> local_slots;
  /// The bit that the file keeps above `argument_count`.
  bool locals_flag = false;
  /// The GML that `replacement` was compiled from, if it came from a file. No data file keeps this.
  std::shared_ptr<const EntrySource> source;

  bool operator==(const CodeEntry&) const = default;
};

/// A row of VARI. Before bytecode 15 it has only a name.
struct Variable {
  std::string name;
  InstanceType scope = InstanceType::Self;
  std::int32_t slot = 0;
  /// The reference chain as loaded.
  std::uint32_t use_count = 0;
  std::uint32_t first_use = 0;

  bool operator==(const Variable&) const = default;
};

/// The head of VARI: how many slots the runner sets aside.
struct SlotCounts {
  std::uint32_t global = 0, instance = 0, local = 0;

  bool operator==(const SlotCounts&) const = default;
};

/// A row of FUNC.
struct Function {
  std::string name;
  std::uint32_t use_count = 0;
  std::uint32_t first_use = 0;

  bool operator==(const Function&) const = default;
};

struct Script {
  std::string name;
  CodeId code;
  bool is_constructor = false;

  bool operator==(const Script&) const = default;
};

struct ExtensionFunction {
  std::string name;
  /// The symbol in the library, or the name of the script.
  std::string external_name;
  bool returns_string = false;
  std::uint32_t argument_count = 0;
  /// Unique in the game.
  std::uint32_t id = 0;
  /// 11 is stdcall and 12 cdecl; other numbers repeat the kind of the file.
  std::uint32_t convention = 0;
  /// 1 for a string and 2 for a real.
  std::vector<std::uint32_t> argument_types;

  bool operator==(const ExtensionFunction&) const = default;
};

struct ExtensionFile {
  enum class Kind : std::uint32_t { Unknown, Native, Gml, ActionLibrary, Generic, JavaScript };

  std::string name;
  std::string init_function;
  std::string cleanup_function;
  Kind kind = Kind::Unknown;
  std::vector<ExtensionFunction> functions;

  bool operator==(const ExtensionFile&) const = default;
};

struct Extension {
  std::string name;
  std::vector<ExtensionFile> files;
  std::string version;
  std::vector<NamedText> options;
  /// One for each option: 0 for a boolean, 1 for a number and 2 for a string.
  std::vector<std::uint32_t> option_kinds;
  std::string folder, class_name;
  /// Stored from Studio 1.4.1773 on.
  std::array<std::uint8_t, 16> product_id{};

  bool operator==(const Extension&) const = default;
};

}  // namespace windlass::formats
