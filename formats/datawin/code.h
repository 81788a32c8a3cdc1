#pragma once

#include <memory>
#include <string>
#include <vector>

#include "formats/base/blob.h"
#include "formats/bytecode/instruction.h"

namespace windlass::formats {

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
};

/// A row of VARI. Before bytecode 15 it has only a name.
struct Variable {
  std::string name;
  InstanceType scope = InstanceType::Self;
  std::int32_t slot = 0;
  /// The reference chain as loaded.
  std::uint32_t use_count = 0;
  std::uint32_t first_use = 0;
};

/// A row of FUNC.
struct Function {
  std::string name;
  std::uint32_t use_count = 0;
  std::uint32_t first_use = 0;
};

struct Script {
  std::string name;
  CodeId code;
  bool is_constructor = false;
};

struct ExtensionFunction {
  std::string name;
  /// The symbol in the library, or the name of the script.
  std::string external_name;
  bool returns_string = false;
};

struct ExtensionFile {
  enum class Kind : std::uint32_t { Unknown, Native, Gml, ActionLibrary, Generic, JavaScript };

  std::string name;
  std::string init_function;
  std::string cleanup_function;
  Kind kind = Kind::Unknown;
  std::vector<ExtensionFunction> functions;
};

struct Extension {
  std::string name;
  std::vector<ExtensionFile> files;
};

}  // namespace windlass::formats
