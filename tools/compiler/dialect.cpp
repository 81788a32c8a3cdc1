#include "tools/compiler/dialect.h"

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/base/error.h"
#include "formats/datawin/game_data.h"

namespace windlass::tools::compiler {
namespace {

using formats::Access;
using formats::BreakCode;
using formats::DataType;
using formats::InstanceType;
using formats::Instruction;
using formats::Opcode;
using formats::Release;

using Flag = bool Dialect::*;

struct Change {
  Flag flag;
  Release since;
  /// Whether a game that shows the change must be of that release or later.
  bool dates_game = true;
};

constexpr std::array changes = {
    Change{&Dialect::short_circuits, {1}},
    Change{&Dialect::uncut_compound_bits, {1}, false},
    Change{&Dialect::folds_conversions, {1, 0, 0, 1763}, false},
    Change{&Dialect::self_is_id, {1, 0, 0, 1763}, false},
    Change{&Dialect::inline_instance_ids, {2}, false},
    Change{&Dialect::long_enums, {2, 2, 3}, false},
    Change{&Dialect::modern, {2, 3}},
    Change{&Dialect::statics_mark_themselves, {2, 3, 1}},
    Change{&Dialect::builtin_scope, {2, 3, 2}},
    Change{&Dialect::long_compound_bits, {2, 3, 2}, false},
    Change{&Dialect::owners_by_function, {2, 3, 1}, false},
    Change{&Dialect::remembers_owner, {2, 3, 2}, false},
    Change{&Dialect::typed_booleans, {2, 3, 7}, false},
    Change{&Dialect::calls_statics, {2022, 1}, false},
    Change{&Dialect::short_repeat, {2022, 11}},
    Change{&Dialect::string_formats, {2022, 11}},
    Change{&Dialect::static_get, {2023, 1}},
    Change{&Dialect::asset_references, {2023, 8}},
    Change{&Dialect::global_is_call, {2023, 11}, false},
    Change{&Dialect::at_in_names, {2023, 11}, false},
    Change{&Dialect::implicit_self, {2024, 2}},
    Change{&Dialect::function_references, {2024, 2}},
    Change{&Dialect::hashed_names, {2024, 2}, false},
    Change{&Dialect::renumbered_assets, {2024, 4}},
    Change{&Dialect::statics_name_functions, {2024, 4}, false},
    Change{&Dialect::bare_throw, {2024, 6}},
    Change{&Dialect::set_static_call, {2024, 11}},
    Change{&Dialect::statics_ready_first, {2024, 11}},
    Change{&Dialect::builtin_defaults, {2024, 11}},
    Change{&Dialect::event_foresight, {2024, 11}},
    Change{&Dialect::arrays_outside_structs, {2024, 11}},
    Change{&Dialect::internal_array_get, {2024, 11}, false},
    Change{&Dialect::outer_functions_visible, {2024, 13}},
    Change{&Dialect::lean_declarations, {2024, 14}},
    Change{&Dialect::loose_unwinding, {2024, 14}},
};

bool is_break(const Instruction& instruction, BreakCode code) {
  return instruction.opcode == Opcode::Break && instruction.break_code() == code;
}

std::int64_t owner_token(const Instruction& push) { return push.integer + push.low; }

struct VariableUses {
  bool is_bare = false;
  bool is_assigned = false;
  bool is_local = false;
};

class Surveyor {
 public:
  explicit Surveyor(const formats::GameData& game)
      : game_(game), modern_(game.version.is_modern_gml()), uses_(game.variables.size()) {}

  void read_entry(CodeId id) {
    const formats::CodeEntry& entry = game_.code[id.index()];
    if (entry.parent) {
      return read_nested_name(entry.name);
    }
    try {
      code_ = formats::decode_entry(game_, id);
    } catch (const Error&) {
      // A damaged entry must not keep a person from replacing it.
      return;
    }
    std::vector<bool> starts_block(code_.size() + 1);
    starts_block[0] = true;
    for (const Instruction& instruction : code_) {
      if (instruction.target >= 0) {
        starts_block.at(instruction.target) = true;
      }
    }
    for (at_ = 0; at_ < code_.size(); ++at_) {
      if (starts_block[at_] || code_[at_].target >= 0) {
        owner_.reset();
      }
      read_instruction(code_[at_]);
    }
  }

  Survey conclude() const {
    Survey survey;
    Dialect& dialect = survey.dialect;
    dialect.version = game_.version;
    Release& release = dialect.version.release;
    if (game_.version.long_term) {
      release = std::min(release, Release{2022, 9});
    }
    for (std::size_t i = 0; i < changes.size(); ++i) {
      if (modern_ && changes[i].dates_game && votes_[i] > 0) {
        release = std::max(release, changes[i].since);
      }
    }
    for (std::size_t i = 0; i < changes.size(); ++i) {
      dialect.*changes[i].flag = votes_[i] == 0 ? release >= changes[i].since : votes_[i] > 0;
    }
    dialect.bytecode_15 = game_.version.bytecode >= 15;
    const bool owners_by_default =
        release < Release{2022, 2} ||
        (game_.general.options & formats::General::CopyArraysOnWrite) != 0;
    dialect.array_owners = modern_ && (names_owners_ || (owners_by_default && !writes_arrays_));
    for (std::size_t i = 0; i < uses_.size(); ++i) {
      const formats::Variable& variable = game_.variables[i];
      if (uses_[i].is_bare) {
        survey.bare_variables.insert(variable.name);
      }
      if (uses_[i].is_assigned) {
        survey.assigned_variables.insert(variable.name);
      }
      if (uses_[i].is_local || variable.scope == InstanceType::Local) {
        survey.local_variables.insert(variable.name);
      }
    }
    return survey;
  }

 private:
  void vote(Flag flag, bool is_new, int weight = 1) {
    votes_[std::ranges::find(changes, flag, &Change::flag) - changes.begin()] +=
        is_new ? weight : -weight;
  }
  void vote_if(bool is_shown, Flag flag, bool is_new) {
    if (is_shown) {
      vote(flag, is_new);
    }
  }

  /// The instruction so far from the current one, or an `exit`.
  const Instruction& beside(std::ptrdiff_t distance) const {
    static constexpr Instruction none;
    const std::size_t index = at_ + distance;
    return index < code_.size() ? code_[index] : none;
  }

  std::string_view function_name(const Instruction& instruction) const {
    return instruction.function.within(game_.functions)
               ? std::string_view(game_.functions[instruction.function.index()].name)
               : std::string_view();
  }

  void read_nested_name(std::string_view name) {
    if (name.find('@') != std::string_view::npos) {
      vote(&Dialect::at_in_names, true);
    } else if (name.find("_gml_") != std::string_view::npos) {
      vote(&Dialect::at_in_names, false);
    }
  }

  void read_instruction(const Instruction& instruction) {
    if (instruction.variable && instruction.type1 == DataType::Int32 &&
        instruction.opcode == Opcode::Push) {
      return vote(&Dialect::hashed_names, true);
    }
    if (instruction.variable.within(game_.variables)) {
      return read_variable(instruction);
    }
    switch (instruction.opcode) {
      case Opcode::PushImmediate: return read_small_number(instruction);
      case Opcode::Push:
        vote_if(instruction.type1 == DataType::Int64 && game_.version.bytecode >= 17 &&
                    instruction.integer > 0 && instruction.integer < INT16_MAX &&
                    beside(1).opcode != Opcode::Conv,
                &Dialect::long_enums, true);
        return;
      case Opcode::Call: return read_call(function_name(instruction));
      case Opcode::Break: return read_break(instruction);
      case Opcode::And:
      case Opcode::Or:
      case Opcode::Xor:
        vote_if(instruction.type1 == DataType::Bool && instruction.opcode != Opcode::Xor,
                &Dialect::short_circuits, false);
        if (instruction.type2 == DataType::Variable) {
          const bool is_long = instruction.type1 == DataType::Int64;
          const bool is_converted = beside(-1).opcode == Opcode::Conv;
          vote_if(!is_long || (is_converted && beside(-1).type1 == DataType::Int32),
                  &Dialect::long_compound_bits, is_long);
          vote_if(!is_long && is_converted, &Dialect::uncut_compound_bits, false);
        }
        return;
      case Opcode::Sub:
        vote_if(
            instruction.type2 == DataType::Int32 && beside(1).opcode == Opcode::Dup &&
                beside(1).type1 == DataType::Int32 && instruction.type1 == DataType::Int32 &&
                (beside(2).opcode == Opcode::BranchTrue || beside(3).opcode == Opcode::BranchTrue),
            &Dialect::short_repeat, beside(2).opcode == Opcode::BranchTrue);
        return;
      default: return;
    }
  }

  void read_small_number(const Instruction& push) {
    const Instruction& use = beside(1);
    const bool is_used_as_boolean = (use.opcode == Opcode::Conv && use.type1 == DataType::Bool) ||
                                    (use.opcode == Opcode::Pop && use.type2 == DataType::Bool);
    if (modern_ && is_used_as_boolean) {
      // An older compiler makes a few of these too, by folding comparisons.
      constexpr int weight = 6;
      vote(&Dialect::typed_booleans, true, weight);
    }
    vote_if(push.low == 1 && use.opcode == Opcode::Pop && use.type2 == DataType::Int32 &&
                !game_.version.at_least(2022),
            &Dialect::typed_booleans, false);
    vote_if((push.low == -1 || push.low == -2) && use.opcode == Opcode::PushEnv,
            &Dialect::self_is_id, false);
    vote_if(push.low == static_cast<int>(InstanceType::Global) && use.type1 == DataType::Int16 &&
                beside(2).variable && beside(2).access == Access::Element,
            &Dialect::global_is_call, false);
  }

  void read_call(std::string_view name) {
    if (!modern_) {
      return;
    }
    vote_if(name == "@@Global@@" && beside(1).instance_type() == InstanceType::StackTop &&
                beside(1).opcode == Opcode::PushImmediate,
            &Dialect::global_is_call, true);
    vote_if(name == "@@SetStatic@@", &Dialect::set_static_call, true);
    vote_if(name == "@@array_get@@", &Dialect::internal_array_get, true);
    if (name == "method" && beside(1).opcode == Opcode::Dup &&
        (beside(-3).function || beside(-4).function)) {
      vote(&Dialect::lean_declarations, beside(2).opcode == Opcode::Pop);
    }
    if (name == "method" && beside(1).instance_type() == InstanceType::Static &&
        beside(1).variable) {
      const std::string_view function = function_name(beside(-4));
      vote_if(function.find("anon@") != std::string_view::npos, &Dialect::statics_name_functions,
              !function.starts_with("gml_Script_anon@"));
    }
  }

  void read_break(const Instruction& instruction) {
    switch (instruction.break_code()) {
      case BreakCode::PushReference:
        vote(instruction.function ? &Dialect::function_references : &Dialect::asset_references,
             true);
        return;
      case BreakCode::SetArrayOwner:
        names_owners_ = true;
        vote_if(owner_ == owner_token(beside(-1)), &Dialect::remembers_owner, false);
        owner_ = owner_token(beside(-1));
        owner_is_spent_ = false;
        // Only the old tokens can be small, and only the new ones much over 100000.
        vote_if(beside(-1).integer >= 0x20000, &Dialect::owners_by_function, true);
        vote_if(beside(-1).type1 == DataType::Int16, &Dialect::owners_by_function, false);
        return;
      case BreakCode::IsStaticReady:
        statics_open_ = true;
        vote(&Dialect::statics_ready_first, is_break(beside(2), BreakCode::SetStaticReady));
        return;
      case BreakCode::SetStaticReady:
        vote_if(!statics_open_, &Dialect::statics_mark_themselves, false);
        vote_if(beside(1).opcode != Opcode::Exit, &Dialect::statics_mark_themselves, true);
        statics_open_ = false;
        return;
      default: return;
    }
  }

  void read_variable(const Instruction& instruction) {
    const InstanceType scope = instruction.instance_type();
    const bool is_write = instruction.opcode == Opcode::Pop;
    const bool is_plain = instruction.access == Access::Plain;
    const bool is_own = scope == InstanceType::Self || scope == InstanceType::Builtin;
    VariableUses& uses = uses_[instruction.variable.index()];
    uses.is_bare = uses.is_bare || (is_plain && is_own && !(is_write && modern_));
    uses.is_assigned = uses.is_assigned || is_write;
    uses.is_local = uses.is_local || scope == InstanceType::Local;
    vote_if(instruction.access == Access::RoomInstance, &Dialect::inline_instance_ids, true);
    vote_if(instruction.access == Access::StackTop && beside(-1).opcode == Opcode::Push &&
                beside(-1).type1 == DataType::Int32 && beside(-1).integer - 100000 < INT16_MAX,
            &Dialect::inline_instance_ids, false);
    if (!modern_) {
      return;
    }
    if (is_write && instruction.access == Access::Element) {
      writes_arrays_ = true;
      vote_if(owner_ && std::exchange(owner_is_spent_, true), &Dialect::remembers_owner, true);
    }
    vote_if(scope == InstanceType::Static && beside(1).opcode == Opcode::CallValue,
            &Dialect::calls_statics, true);
    if (instruction.opcode == Opcode::PushBuiltin) {
      vote(&Dialect::builtin_scope, scope == InstanceType::Builtin);
    } else if (is_plain && is_own && !is_write && beside(1).opcode != Opcode::CallValue) {
      vote(&Dialect::implicit_self, scope == InstanceType::Builtin);
    }
  }

  const formats::GameData& game_;
  bool modern_;
  std::vector<Instruction> code_;
  std::size_t at_ = 0;
  std::array<int, changes.size()> votes_{};
  /// By row of VARI.
  std::vector<VariableUses> uses_;
  bool names_owners_ = false;
  bool writes_arrays_ = false;
  bool statics_open_ = false;
  /// The owner that the straight run of code at hand has named, and whether a write has used it.
  std::optional<std::int64_t> owner_;
  bool owner_is_spent_ = false;
};

}  // namespace

Survey survey_game(const formats::GameData& game) {
  Surveyor surveyor(game);
  for (std::size_t i = 0; i < game.code.size(); ++i) {
    surveyor.read_entry(CodeId::at(i));
  }
  return surveyor.conclude();
}

}  // namespace windlass::tools::compiler
