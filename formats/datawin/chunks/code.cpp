#include <unordered_map>

#include "formats/base/error.h"
#include "formats/bytecode/encoding.h"
#include "formats/datawin/chunk_formats.h"
#include "formats/datawin/editing.h"

namespace windlass::formats {
namespace {

constexpr std::uint16_t locals_flag_bit = 0x8000;

/// From bytecode 15 all bytecode comes first, and a record says how far back its own is.
void transfer_entry_record(Codec& codec, CodeEntry& entry, std::uint32_t& length) {
  std::uint16_t arguments = entry.argument_count | (entry.locals_flag ? locals_flag_bit : 0);
  codec(entry.name, length, entry.local_count, arguments);
  const std::uint32_t here = codec.position();
  std::uint32_t distance = entry.address - here;
  codec(distance, entry.start_offset);
  entry.address = here + distance;
  entry.argument_count = arguments & ~locals_flag_bit;
  entry.locals_flag = (arguments & locals_flag_bit) != 0;
}

void find_parents(Codec& codec, GameData& game) {
  std::unordered_map<std::uint32_t, CodeId> owners;
  for (std::size_t i = 0; i < game.code.size(); ++i) {
    if (game.code[i].start_offset == 0 && !game.code[i].bytecode.empty()) {
      owners.try_emplace(game.code[i].address, CodeId::at(i));
    }
  }
  for (CodeEntry& entry : game.code) {
    if (entry.start_offset == 0) {
      continue;
    }
    const auto owner = owners.find(entry.address);
    if (owner == owners.end() ||
        entry.start_offset > game.code[owner->second.index()].bytecode.size()) {
      codec.refuse(entry.name + " begins inside no other entry");
    }
    entry.parent = owner->second;
    entry.bytecode = {};
  }
}

void read_code(Codec& codec, GameData& game) {
  const std::uint32_t start = codec.position();
  const Blob file = codec.file();
  // Entries that overlap would multiply the work of every tool.
  std::uint64_t allowance = std::uint64_t{4} * (codec.chunk_end() - start);
  codec.assets(game.code, [&](Codec& c, CodeEntry& entry) {
    std::uint32_t length = 0;
    if (c.version().bytecode <= 14) {
      c(entry.name, length);
      entry.address = c.position();
    } else {
      transfer_entry_record(c, entry, length);
    }
    const std::uint32_t cost = entry.start_offset == 0 ? length : 0;
    if (entry.address < start || std::uint64_t{entry.address} + length > c.chunk_end() ||
        (entry.address - start) % 4 != 0 || length % 4 != 0 || cost > allowance) {
      c.refuse("the bytecode of " + entry.name + " is out of place");
    }
    allowance -= cost;
    entry.bytecode = file.slice(entry.address, length);
  });
  find_parents(codec, game);
}

/// Encodes entries one after another and threads the reference chains through them.
class Linker {
 public:
  Linker(GameData& game, std::uint32_t address)
      : game_(game),
        editor_(game),
        address_(address),
        last_variable_use_(game.variables.size()),
        last_function_use_(game.functions.size()) {
    for (Variable& variable : game.variables) {
      variable.use_count = 0;
    }
    for (Function& function : game.functions) {
      function.use_count = 0;
    }
  }

  /// Leaves `gap` bytes free before the entry, and gives its place in the result.
  Origin add(CodeId entry, std::uint32_t gap) {
    const auto& replacement = game_.code[entry.index()].replacement;
    const auto decoded = replacement ? std::vector<Instruction>() : decode_entry(game_, entry);
    const std::vector<Instruction>& instructions = replacement ? *replacement : decoded;
    bytes_.resize(bytes_.size() + gap);
    const auto start = static_cast<std::uint32_t>(bytes_.size());
    try {
      encode_instructions(instructions, game_.version.bytecode, bytes_);
      for (const Instruction& instruction : instructions) {
        link(instruction, start + instruction.offset + 4);
      }
    } catch (const Error& error) {
      fail("{}: cannot write {}: {}", game_.path, game_.code[entry.index()].name, error.what());
    }
    return {start, static_cast<std::uint32_t>(bytes_.size()) - start};
  }

  /// The last link of each chain is the index of its name.
  Blob finish() {
    end_chains(game_.variables, last_variable_use_);
    end_chains(game_.functions, last_function_use_);
    return Blob(std::move(bytes_));
  }

 private:
  void link(const Instruction& instruction, std::uint32_t operand) {
    if (instruction.variable || names_variable(instruction)) {
      extend(game_.variables, last_variable_use_, instruction.variable, operand, 4);
    } else if (instruction.opcode == Opcode::Call && instruction.string) {
      // It was in no chain, and stays so.
      set_word(bytes_, operand,
               editor_.string(game_.functions.at(instruction.function.index()).name).value);
    } else if (instruction.function || instruction.opcode == Opcode::Call) {
      extend(game_.functions, last_function_use_, instruction.function, operand,
             game_.version.is_modern_gml() ? 0 : 4);
    }
  }

  template <typename Row, typename RowId>
  void extend(std::vector<Row>& rows, std::vector<std::uint32_t>& last_use, RowId id,
              std::uint32_t operand, std::uint32_t head_lead) {
    if (!id.within(rows)) {
      fail("an instruction names no variable or function");
    }
    Row& row = rows[id.index()];
    if (row.use_count++ == 0) {
      row.first_use = address_ + operand - head_lead;
    } else {
      set_link(last_use[id.index()], operand - last_use[id.index()]);
    }
    last_use[id.index()] = operand;
  }

  template <typename Row>
  void end_chains(const std::vector<Row>& rows, const std::vector<std::uint32_t>& last_use) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (rows[i].use_count > 0) {
        set_link(last_use[i], editor_.string(rows[i].name).value);
      }
    }
  }

  void set_link(std::uint32_t operand, std::uint32_t value) {
    if (value > chain_mask) {
      fail("the game has more bytecode than a reference can span");
    }
    set_word(bytes_, operand, word_at(bytes_, operand) | value);
  }

  GameData& game_;
  GameEditor editor_;
  std::uint32_t address_;
  std::vector<std::uint8_t> bytes_;
  std::vector<std::uint32_t> last_variable_use_, last_function_use_;
};

void write_code(Codec& codec, GameData& game) {
  const bool inline_records = codec.version().bytecode <= 14;
  const std::vector<Codec::Link> places = codec.links(game.code.size());
  const std::uint32_t start = codec.position();
  Linker linker(game, start);
  std::vector<Origin> spans(game.code.size());
  for (std::size_t i = 0; i < game.code.size(); ++i) {
    if (!game.code[i].parent && !game.code[i].name.empty()) {
      spans[i] = linker.add(CodeId::at(i), inline_records ? 8 : 0);
    }
  }
  Blob bytecode = linker.finish();
  if (!inline_records) {
    codec.blob(bytecode, bytecode.size());
  }
  for (std::size_t i = 0; i < game.code.size(); ++i) {
    CodeEntry& entry = game.code[i];
    if (entry.name.empty()) {
      continue;
    }
    Origin span = spans[entry.parent.within(spans) ? entry.parent.index() : i];
    codec.enter(places[i]);
    if (inline_records) {
      Blob own = bytecode.slice(span.address, span.size);
      codec(entry.name, span.size);
      codec.blob(own, span.size);
    } else {
      entry.address = start + span.address;
      transfer_entry_record(codec, entry, span.size);
    }
  }
}

}  // namespace

void transfer_code(Codec& codec, GameData& game) {
  if (codec.reading()) {
    read_code(codec, game);
  } else {
    write_code(codec, game);
  }
}

}  // namespace windlass::formats
