#include "tools/compiler/names/dialect.h"

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/base/error.h"
#include "formats/datawin/game_data.h"

// How a game's dialect is detected:
//
// 1. DialectDetector reads every instruction. Where it meets a pattern that only a compiler with a
//    flag writes, it casts a vote for that flag; where it meets the older pattern, one against.
//    Votes are counted, and no single match decides, since mods put other compilers' code into
//    games and some patterns also arise by chance.
// 2. A flag that wins its vote raises the game's release to the one that introduced the flag.
// 3. A flag with no votes, because the game never uses the construct, follows from that release.
//
// To add a flag: declare it in Dialect, give it a row in `features`, and test it where the code is
// generated. If the layout of the file cannot tell its release from the one before, also match its
// two patterns below. `windlass disasm` shows them, and decompiling and recompiling a game shows
// whether the guess is right: the instructions must come out the same.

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

struct Feature {
  Flag flag;
  /// The first release that has it.
  Release since;
  /// Whether a game that has it must be of that release or later. False where the release is only
  /// our best estimate, or where an older compiler can write the same pattern.
  bool implies_release = true;
};

constexpr std::array features = {
    Feature{&Dialect::short_circuits, {1}},
    Feature{&Dialect::uncut_compound_bits, {1}, false},
    Feature{&Dialect::folds_conversions, {1, 0, 0, 1763}, false},
    Feature{&Dialect::self_is_id, {1, 0, 0, 1763}, false},
    Feature{&Dialect::inline_instance_ids, {2}, false},
    Feature{&Dialect::long_enums, {2, 2, 3}, false},
    Feature{&Dialect::modern, {2, 3}},
    Feature{&Dialect::statics_mark_themselves, {2, 3, 1}},
    Feature{&Dialect::builtin_scope, {2, 3, 2}},
    Feature{&Dialect::long_compound_bits, {2, 3, 2}, false},
    Feature{&Dialect::owners_by_function, {2, 3, 1}, false},
    Feature{&Dialect::remembers_owner, {2, 3, 2}, false},
    Feature{&Dialect::typed_booleans, {2, 3, 7}, false},
    Feature{&Dialect::calls_statics, {2022, 1}, false},
    Feature{&Dialect::short_repeat, {2022, 11}},
    Feature{&Dialect::string_formats, {2022, 11}},
    Feature{&Dialect::static_get, {2023, 1}},
    Feature{&Dialect::asset_references, {2023, 8}},
    Feature{&Dialect::global_is_call, {2023, 11}, false},
    Feature{&Dialect::at_in_names, {2023, 11}, false},
    Feature{&Dialect::implicit_self, {2024, 2}},
    Feature{&Dialect::function_references, {2024, 2}},
    Feature{&Dialect::hashed_names, {2024, 2}, false},
    Feature{&Dialect::renumbered_assets, {2024, 4}},
    Feature{&Dialect::statics_name_functions, {2024, 4}, false},
    Feature{&Dialect::bare_throw, {2024, 6}},
    Feature{&Dialect::set_static_call, {2024, 11}},
    Feature{&Dialect::statics_ready_first, {2024, 11}},
    Feature{&Dialect::builtin_defaults, {2024, 11}},
    Feature{&Dialect::event_foresight, {2024, 11}},
    Feature{&Dialect::arrays_outside_structs, {2024, 11}},
    Feature{&Dialect::internal_array_get, {2024, 14}, false},
    Feature{&Dialect::outer_functions_visible, {2024, 13}},
    Feature{&Dialect::lean_declarations, {2024, 14}},
    Feature{&Dialect::loose_unwinding, {2024, 14}},
};

/// The long-term line took up later file layouts, but kept the compiler of 2022.9.
Release compiler_release(const formats::Version& version) {
  return version.long_term ? std::min(version.release, Release{2022, 9}) : version.release;
}

Dialect dialect_at(const formats::Version& version) {
  Dialect dialect;
  dialect.version = version;
  for (const Feature& feature : features) {
    dialect.*feature.flag = version.release >= feature.since;
  }
  dialect.bytecode_15 = version.bytecode >= 15;
  dialect.array_owners = version.is_modern_gml() && !version.at_least(2022, 2);
  return dialect;
}

bool is_break(const Instruction& instruction, BreakCode code) {
  return instruction.opcode == Opcode::Break && instruction.break_code() == code;
}

/// The operand of `setowner`: a number that names the variable that an array is written through.
std::int64_t owner_token(const Instruction& push) { return push.integer + push.low; }

struct VariableUses {
  bool is_bare = false;
  bool is_assigned = false;
  bool is_local = false;
};

class DialectDetector {
 public:
  explicit DialectDetector(const formats::GameData& game)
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

  Survey result() const {
    Survey survey;
    formats::Version version = game_.version;
    Release& release = version.release;
    release = compiler_release(version);
    for (std::size_t i = 0; i < features.size(); ++i) {
      if (modern_ && features[i].implies_release && votes_[i] > 0) {
        release = std::max(release, features[i].since);
      }
    }
    Dialect& dialect = survey.dialect = dialect_at(version);
    for (std::size_t i = 0; i < features.size(); ++i) {
      if (votes_[i] != 0) {
        dialect.*features[i].flag = votes_[i] > 0;
      }
    }
    // Copy on write is off if the code writes to arrays and never names an owner.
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
  /// `is_new` says whether the pattern at hand is the one of a compiler that has the flag.
  void vote(Flag flag, bool is_new, int weight = 1) {
    votes_[std::ranges::find(features, flag, &Feature::flag) - features.begin()] +=
        is_new ? weight : -weight;
  }
  void vote_if(bool matches, Flag flag, bool is_new) {
    if (matches) {
      vote(flag, is_new);
    }
  }

  /// The instruction at this distance from the current one. Outside the entry it is an `exit`.
  const Instruction& peek(std::ptrdiff_t distance) const {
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
        // Only an enum's member is a small number that is pushed as an int64.
        vote_if(instruction.type1 == DataType::Int64 && game_.version.bytecode >= 17 &&
                    instruction.integer > 0 && instruction.integer < INT16_MAX &&
                    peek(1).opcode != Opcode::Conv,
                &Dialect::long_enums, true);
        return;
      case Opcode::Call: return read_call(function_name(instruction));
      case Opcode::Break: return read_break(instruction);
      case Opcode::And:
      case Opcode::Or:
      case Opcode::Xor:
        // `&&` and `||` become instructions only where they do not skip their right side.
        vote_if(instruction.type1 == DataType::Bool && instruction.opcode != Opcode::Xor,
                &Dialect::short_circuits, false);
        // `variable |= value`: is the value converted to an int32 or to an int64?
        if (instruction.type2 == DataType::Variable) {
          const bool is_long = instruction.type1 == DataType::Int64;
          const bool is_converted = peek(-1).opcode == Opcode::Conv;
          vote_if(!is_long || (is_converted && peek(-1).type1 == DataType::Int32),
                  &Dialect::long_compound_bits, is_long);
          vote_if(!is_long && is_converted, &Dialect::uncut_compound_bits, false);
        }
        return;
      case Opcode::Sub:
        // The end of a `repeat` is `sub; dup; bt`. Older compilers put a `conv` before the `bt`.
        vote_if(instruction.type2 == DataType::Int32 && peek(1).opcode == Opcode::Dup &&
                    peek(1).type1 == DataType::Int32 && instruction.type1 == DataType::Int32 &&
                    (peek(2).opcode == Opcode::BranchTrue || peek(3).opcode == Opcode::BranchTrue),
                &Dialect::short_repeat, peek(2).opcode == Opcode::BranchTrue);
        return;
      default: return;
    }
  }

  void read_small_number(const Instruction& push) {
    const Instruction& use = peek(1);
    const bool is_used_as_boolean = (use.opcode == Opcode::Conv && use.type1 == DataType::Bool) ||
                                    (use.opcode == Opcode::Pop && use.type2 == DataType::Bool);
    if (modern_ && is_used_as_boolean) {
      // An older compiler makes a few of these too, by folding comparisons.
      constexpr int weight = 6;
      vote(&Dialect::typed_booleans, true, weight);
    }
    // Older compilers store `true` as an int32.
    vote_if(push.low == 1 && use.opcode == Opcode::Pop && use.type2 == DataType::Int32 &&
                !game_.version.at_least(2022),
            &Dialect::typed_booleans, false);
    // `with (self)` and `with (other)`, with plain numbers.
    vote_if((push.low == -1 || push.low == -2) && use.opcode == Opcode::PushEnv,
            &Dialect::self_is_id, false);
    // `global.a[i]` with the number -5, not a call, for `global`.
    vote_if(push.low == static_cast<int>(InstanceType::Global) && use.type1 == DataType::Int16 &&
                peek(2).variable && peek(2).access == Access::Element,
            &Dialect::global_is_call, false);
  }

  void read_call(std::string_view name) {
    if (!modern_) {
      return;
    }
    vote_if(name == "@@Global@@" && peek(1).instance_type() == InstanceType::StackTop &&
                peek(1).opcode == Opcode::PushImmediate,
            &Dialect::global_is_call, true);
    vote_if(name == "@@SetStatic@@", &Dialect::set_static_call, true);
    vote_if(name == "@@array_get@@", &Dialect::internal_array_get, true);
    // A function's declaration: how is the method stored?
    if (name == "method" && peek(1).opcode == Opcode::Dup &&
        (peek(-3).function || peek(-4).function)) {
      vote(&Dialect::lean_declarations, peek(2).opcode == Opcode::Pop);
    }
    // `static f = function() {}`: is the function named for the static?
    if (name == "method" && peek(1).instance_type() == InstanceType::Static && peek(1).variable) {
      const std::string_view function = function_name(peek(-4));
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
        // The same owner twice in one basic block.
        vote_if(owner_ == owner_token(peek(-1)), &Dialect::remembers_owner, false);
        owner_ = owner_token(peek(-1));
        owner_is_spent_ = false;
        // Only the old tokens can be small, and only the new ones much over 100000.
        vote_if(peek(-1).integer >= 0x20000, &Dialect::owners_by_function, true);
        vote_if(peek(-1).type1 == DataType::Int16, &Dialect::owners_by_function, false);
        return;
      case BreakCode::IsStaticReady:
        statics_open_ = true;
        vote(&Dialect::statics_ready_first, is_break(peek(2), BreakCode::SetStaticReady));
        return;
      case BreakCode::SetStaticReady:
        // Older compilers end every function with this, whether or not it has statics.
        vote_if(!statics_open_, &Dialect::statics_mark_themselves, false);
        vote_if(peek(1).opcode != Opcode::Exit, &Dialect::statics_mark_themselves, true);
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
    // `inst_100001.x`: is the id in the instruction, or pushed before it?
    vote_if(instruction.access == Access::RoomInstance, &Dialect::inline_instance_ids, true);
    vote_if(instruction.access == Access::StackTop && peek(-1).opcode == Opcode::Push &&
                peek(-1).type1 == DataType::Int32 && peek(-1).integer - 100000 < INT16_MAX,
            &Dialect::inline_instance_ids, false);
    if (!modern_) {
      return;
    }
    if (is_write && instruction.access == Access::Element) {
      writes_arrays_ = true;
      // A second write after one `setowner`.
      vote_if(owner_ && std::exchange(owner_is_spent_, true), &Dialect::remembers_owner, true);
    }
    vote_if(scope == InstanceType::Static && peek(1).opcode == Opcode::CallValue,
            &Dialect::calls_statics, true);
    if (instruction.opcode == Opcode::PushBuiltin) {
      vote(&Dialect::builtin_scope, scope == InstanceType::Builtin);
    } else if (is_plain && is_own && !is_write && peek(1).opcode != Opcode::CallValue) {
      vote(&Dialect::implicit_self, scope == InstanceType::Builtin);
    }
  }

  const formats::GameData& game_;
  bool modern_;
  std::vector<Instruction> code_;
  std::size_t at_ = 0;
  /// By row of `features`: votes for, less votes against.
  std::array<int, features.size()> votes_{};
  /// By row of VARI.
  std::vector<VariableUses> uses_;
  bool names_owners_ = false;
  bool writes_arrays_ = false;
  bool statics_open_ = false;
  /// The owner that the current basic block has named, and whether a write has used it.
  std::optional<std::int64_t> owner_;
  bool owner_is_spent_ = false;
};

}  // namespace

Dialect dialect_of(const formats::Version& version) {
  formats::Version compiler = version;
  compiler.release = compiler_release(version);
  return dialect_at(compiler);
}

Survey survey_game(const formats::GameData& game) {
  DialectDetector detector(game);
  for (std::size_t i = 0; i < game.code.size(); ++i) {
    detector.read_entry(CodeId::at(i));
  }
  return detector.result();
}

}  // namespace windlass::tools::compiler
