#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/bytecode/instruction.h"
#include "tools/compiler/syntax/fault.h"

namespace windlass::tools::compiler {

/// An operand that gets its row in the game's tables only when all sources have compiled.
struct Reference {
  enum class Type : std::uint8_t {
    String,
    Variable,
    Function,
    /// The function with this number in the unit.
    OwnFunction,
    /// The variable that holds the constructor of the struct literal with this number.
    StructVariable,
  };

  Type type = Type::String;
  std::string name;
  formats::InstanceType scope = formats::InstanceType::Self;
  int number = 0;
  std::size_t instruction = 0;
};

/// A function's body within a unit.
struct UnitFunction {
  /// Its number in the source, and its parent's place in the unit's list.
  int number = 0;
  int parent = -1;
  /// The static that it is the value of.
  std::string static_name;
  std::uint32_t offset = 0;
  std::vector<std::string> locals;
};

/// The bytecode of one source, not yet linked into a game.
struct Unit {
  struct Mark {
    std::uint32_t offset = 0;
    Position position = 0;
  };

  std::vector<formats::Instruction> code;
  std::vector<Reference> references;
  std::vector<UnitFunction> functions;
  /// Of the code outside functions.
  std::vector<std::string> locals;
  std::vector<Mark> marks;
};

/// A place in the code that branches may name before it is reached.
using Label = Id<struct LabelTag>;

/// Appends instructions to a unit.
class Emitter {
 public:
  using Opcode = formats::Opcode;
  using DataType = formats::DataType;

  void emit(formats::Instruction instruction);
  void emit(formats::Instruction instruction, Reference reference);
  void emit(Opcode opcode, DataType type1, DataType type2 = {}, int low = 0);
  void emit_break(formats::BreakCode code);
  void convert(DataType from, DataType to);
  void push_int32(std::int32_t value);
  void call(std::string_view function, std::size_t argument_count);
  /// Moves the top `moved` units of the stack below the `passed` units under them.
  void move_under(DataType unit, int moved, int passed);

  Label new_label();
  Label label_here();
  void bind(Label label);
  void branch(Opcode opcode, Label label);
  /// Pushes the label's offset in bytes.
  void push_address(Label label);
  int uses(Label label) const { return labels_[label.index()].uses; }

  /// What follows comes from this place in the source.
  void mark(Position position);
  Position position() const { return position_; }
  std::uint32_t offset() const { return offset_; }

  /// Resolves the labels.
  void finish();

  Unit unit;

 private:
  struct LabelState {
    std::int32_t instruction = -1;
    std::uint32_t offset = 0;
    int uses = 0;
  };

  std::vector<LabelState> labels_;
  std::vector<std::pair<std::size_t, Label>> label_uses_;
  std::uint32_t offset_ = 0;
  Position position_ = 0;
};

}  // namespace windlass::tools::compiler
