#include "tests/fuzz/bytecode_input.h"

#include <cstring>

#include "engine/frame/builtins.h"
#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/text.h"
#include "formats/datawin/source_file.h"
#include "tools/compiler/standalone.h"

namespace windlass {
namespace {

constexpr std::uint32_t word_size = 4;
constexpr std::uint32_t function_bit = 1 << 16;

const std::vector<tools::StandaloneScript>& test_scripts() {
  static const auto scripts = [] {
    const std::string folder = WINDLASS_SOURCE_DIR "/tests/gml";
    std::vector<tools::StandaloneScript> compiled;
    for (const std::string& file : list_files(folder)) {
      if (file.ends_with(".gml") && !file.starts_with("errors/")) {
        compiled.push_back(tools::compile_standalone(file, read_text_file(join_path(folder, file)),
                                                     std::nullopt, engine::all_builtins()));
      }
    }
    return compiled;
  }();
  return scripts;
}

formats::Referent referent_in(std::uint32_t word, const formats::GameData& game) {
  const std::size_t row = word % function_bit;
  if ((word & function_bit) != 0) {
    return row < game.functions.size() ? formats::Referent(FunctionId::at(row))
                                       : formats::Referent();
  }
  return row < game.variables.size() ? formats::Referent(VariableId::at(row)) : formats::Referent();
}

}  // namespace

BytecodeInput read_bytecode_input(const Blob& input) {
  const auto& script = test_scripts()[formats::word_at(input.bytes(), 0) % test_scripts().size()];
  BytecodeInput made{*script.game, script.entries.front().entry};
  const auto size = static_cast<std::uint32_t>(input.size() / word_size * word_size);
  auto source = std::make_shared<formats::SourceFile>();
  source->bytes = input;
  source->version = made.game.version;
  source->chunks = {{"CODE", word_size, size - word_size}};
  for (std::uint32_t at = word_size; at < size; at += word_size) {
    source->chains.push_back({referent_in(formats::word_at(input.bytes(), at), made.game), 1, at});
  }
  made.game.source = std::move(source);
  formats::CodeEntry& code = made.game.code[made.entry.index()];
  code.replacement.reset();
  code.address = word_size;
  code.bytecode = input.slice(word_size, size - word_size);
  return made;
}

void write_bytecode_seeds(const std::string& folder) {
  for (std::size_t number = 0; number < test_scripts().size(); ++number) {
    const tools::StandaloneScript& script = test_scripts()[number];
    const auto code = formats::decode_entry(*script.game, script.entries.front().entry);
    std::vector<std::uint8_t> seed;
    formats::append_word(seed, number);
    formats::encode_instructions(code, script.game->version.bytecode, seed);
    for (const formats::Instruction& instruction : code) {
      if (instruction.variable || instruction.function) {
        const std::size_t at = instruction.offset + 2 * word_size;
        const std::uint32_t word =
            (formats::word_at(seed, at) & ~formats::chain_mask) |
            (instruction.variable ? instruction.variable.value
                                  : instruction.function.value | function_bit);
        std::memcpy(&seed[at], &word, sizeof word);
      }
    }
    write_file(join_path(folder, std::to_string(number)), seed);
  }
}

}  // namespace windlass
