#include "formats/datawin/source_file.h"

#include "formats/base/error.h"
#include "formats/base/os.h"
#include "formats/datawin/editing.h"
#include "formats/datawin/entry_names.h"

namespace windlass::formats {

std::span<const Referent> SourceFile::referents_of(const CodeEntry& entry) const {
  const Chunk* code = find_chunk(chunks, "CODE");
  if (code == nullptr || !code->holds(entry.address) ||
      entry.bytecode.size() > code->end() - entry.address) {
    return {};
  }
  std::call_once(walked_, [&] {
    referents_.resize(code->size / 4 + 1);
    for (const Chain& chain : chains) {
      // A broken chain ends early, and decoding then reports the use that it missed.
      std::uint64_t place = chain.first_operand;
      for (std::uint32_t use = 0; use < chain.length && code->holds(place); ++use) {
        Referent& referent = referents_[(place - code->address) / 4];
        if (referent) {
          break;
        }
        referent = chain.referent;
        place += word_at(bytes.bytes(), place) & chain_mask;
      }
    }
    os::release_mapped(bytes.bytes().subspan(code->address, code->size));
  });
  return std::span(referents_)
      .subspan((entry.address - code->address) / 4, entry.bytecode.size() / 4);
}

void add_unchained_functions(GameData& game) {
  std::vector<bool> is_event(game.code.size());
  for (const Object& object : game.objects) {
    for (const Event& event : object.events) {
      if (event.code.within(game.code)) {
        is_event[event.code.index()] = true;
      }
    }
  }
  GameEditor editor(game);
  for (std::size_t i = 0; i < game.code.size(); ++i) {
    const CodeEntry& entry = game.code[i];
    if (is_event[i] || !entry.name.starts_with(event_entry_prefix)) {
      continue;
    }
    const Bytes bytes = entry.bytecode.bytes();
    const std::span<const Referent> referents = game.source->referents_of(entry);
    scan_instructions(bytes, game.version.bytecode, [&](std::uint32_t word, std::size_t offset) {
      const OpcodeInfo* info = find_opcode(word >> 24, game.version.bytecode);
      const std::size_t operand = offset / 4 + 1, name = word_at(bytes, offset + 4);
      if (info != nullptr && info->opcode == Opcode::Call && operand < referents.size() &&
          !referents[operand] && name < game.strings.size()) {
        editor.function(game.strings[name]);
      }
    });
  }
}

std::optional<std::string_view> text_at(Bytes file, std::uint32_t pointer) {
  if (pointer < 4 || pointer > file.size() || word_at(file, pointer - 4) > file.size() - pointer) {
    return std::nullopt;
  }
  return as_text(file.subspan(pointer, word_at(file, pointer - 4)));
}

std::vector<Instruction> decode_entry(const GameData& game, CodeId entry) {
  if (!entry.within(game.code)) {
    fail("{}: has no code entry {}", game.path, entry.value);
  }
  const CodeEntry& code = game.code[entry.index()];
  if (code.replacement) {
    return *code.replacement;
  }
  try {
    std::vector<Instruction> instructions = decode_instructions(
        code.bytecode.bytes(), game.version.bytecode,
        game.source ? game.source->referents_of(code) : std::span<const Referent>());
    NameIndex functions;
    for (Instruction& instruction : instructions) {
      if (instruction.opcode == Opcode::Call && !instruction.function) {
        // GameMaker has been seen to leave calls out of their chains. Each then holds its name.
        if (instruction.string.within(game.strings)) {
          instruction.function =
              FunctionId(functions.find(game.functions, game.strings[instruction.string.index()]));
        }
        if (!instruction.function) {
          fail("at offset {}: no chain of FUNC names this function", instruction.offset);
        }
      }
      if (instruction.type1 == DataType::String &&
          opcode_info(instruction.opcode).operands == Operands::Push &&
          !instruction.string.within(game.strings)) {
        fail("at offset {}: there is no string {}", instruction.offset, instruction.string.value);
      }
    }
    return instructions;
  } catch (const Error& error) {
    fail("{}: {} is damaged {}", game.path, code.name, error.what());
  }
}

}  // namespace windlass::formats
