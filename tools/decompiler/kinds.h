#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "tools/decompiler/game_index.h"
#include "tools/decompiler/tree.h"

// Names for numbers. A holder is a variable, a parameter or a script's result; what the whole game
// does with a holder shows the kind of number in it (see signatures.h), and so how to write the
// numbers that are stored in it or compared with it. A wrong guess is misleading but harmless,
// since a name is used only if it compiles to the same number.
namespace windlass::tools::decompiler {

/// What one entry shows about holders.
struct Evidence {
  std::vector<std::pair<std::string, std::string_view>> kinds;
  /// Of each pair, the second is assigned to the first or compared with it.
  std::vector<std::pair<std::string, std::string>> links;
};

Evidence gather_evidence(Node& root, CodeId entry, const GameIndex& game);

class KindTable {
 public:
  explicit KindTable(const std::vector<Evidence>& entries);

  /// The kind of `number` in the holder; "" if nothing shows it, or if uses disagree.
  std::string_view kind_of(const std::string& holder, std::int64_t number) const;

 private:
  struct Holder {
    std::string_view kind;
    bool is_disputed = false;
    bool is_tested = false;
    bool is_not_bool = false;
    bool is_computed = false;
    bool is_instance = false;
    bool is_operand = false;
    /// Its kind comes only from other holders.
    bool is_hearsay = false;
    /// Those whose kind it probably shares.
    std::vector<Holder*> links;

    void note(std::string_view evidence);
    std::string_view verdict() const;
  };

  std::unordered_map<std::string, Holder> holders_;
};

void name_numbers(Node& root, Tree& tree, CodeId entry, const GameIndex& game,
                  const KindTable& kinds);

}  // namespace windlass::tools::decompiler
