#include <algorithm>

#include "formats/datawin/chunk_formats.h"
#include "formats/datawin/editing.h"

namespace windlass::formats {
namespace {

constexpr std::uint32_t no_use = 0xFFFFFFFF;

/// Without a count, the rows fill the chunk.
template <typename Row>
std::size_t rows_in_rest(const Codec& codec, const std::vector<Row>& rows, std::size_t row_size) {
  return codec.reading() ? (codec.chunk_end() - codec.position()) / row_size : rows.size();
}

void transfer_function(Codec& codec, Function& function) {
  codec(function.name, function.use_count, function.first_use);
}

void read_locals(Codec& codec, GameData& game) {
  NameIndex entries;
  // The rows nearly always follow the entries, and then no index of names is needed.
  CodeId expected(0);
  for (std::size_t rows = codec.count(0, 8); rows > 0; --rows) {
    CodeEntry row;
    const std::size_t locals = codec.count(0, 8);
    codec(row.name);
    codec.run(row.local_names, locals, 8,
              [&](Codec& c, std::string& name) { c(row.local_slots.emplace_back(), name); });
    while (expected.within(game.code) && game.code[expected.index()].parent) {
      ++expected.value;
    }
    const bool in_order = expected.within(game.code) && !row.name.empty() &&
                          game.code[expected.index()].name == row.name;
    if (const CodeId entry = in_order ? expected : CodeId(entries.find(game.code, row.name))) {
      expected = CodeId(std::max(expected.value, entry.value + 1));
      game.code[entry.index()].local_names = std::move(row.local_names);
      game.code[entry.index()].local_slots = std::move(row.local_slots);
    }
  }
}

void write_locals(Codec& codec, GameData& game) {
  const auto has_row = [](const CodeEntry& entry) { return !entry.parent && !entry.name.empty(); };
  codec.count(std::count_if(game.code.begin(), game.code.end(), has_row), 8);
  GameEditor editor(game);
  for (CodeEntry& entry : game.code) {
    if (!has_row(entry)) {
      continue;
    }
    codec.count(entry.local_names.size(), 8);
    codec(entry.name);
    for (std::uint32_t i = 0; i < entry.local_names.size(); ++i) {
      std::uint32_t slot = i;
      if (entry.local_slots.size() == entry.local_names.size()) {
        slot = entry.local_slots[i];
      } else if (game.version.is_modern_gml()) {
        slot = editor.string(entry.local_names[i]).value;
      }
      codec(slot, entry.local_names[i]);
    }
  }
}

}  // namespace

void transfer_vari(Codec& codec, GameData& game) {
  const bool has_slots = codec.version().bytecode >= 15;
  if (has_slots) {
    codec(game.slot_counts);
  }
  const std::size_t row_size = has_slots ? 20 : 12;
  codec.run(game.variables, rows_in_rest(codec, game.variables, row_size), row_size,
            [&](Codec& c, Variable& variable) {
              c(variable.name);
              if (has_slots) {
                auto scope = static_cast<std::int32_t>(variable.scope);
                c(scope, variable.slot);
                variable.scope = static_cast<InstanceType>(scope);
              }
              if (!c.reading() && variable.use_count == 0) {
                variable.first_use = no_use;
              }
              c(variable.use_count, variable.first_use);
            });
}

void transfer_func(Codec& codec, GameData& game) {
  if (!codec.reading()) {
    // The runner refuses a function that it lacks, even one that is no longer called.
    std::erase_if(game.functions, [](const Function& row) {
      return row.use_count == 0 && row.first_use != no_use;
    });
  }
  if (codec.version().bytecode <= 14) {
    codec.run(game.functions, rows_in_rest(codec, game.functions, 12), 12, transfer_function);
    return;
  }
  codec.array(game.functions, 12, transfer_function);
  if (codec.version().at_least(2024, 8)) {
    return;
  }
  if (codec.reading()) {
    read_locals(codec, game);
  } else {
    write_locals(codec, game);
  }
}

}  // namespace windlass::formats
