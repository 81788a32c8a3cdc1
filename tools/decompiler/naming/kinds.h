#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "tools/decompiler/tree/game_index.h"
#include "tools/decompiler/tree/tree.h"

// Names for numbers. A holder is a variable, a parameter or a script's result; what the whole game
// does with a holder shows the kind of number in it (see builtin_kinds.h), and so how to write the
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

  struct Verdict {
    /// "" if nothing shows it, or if uses disagree.
    std::string_view kind;
    /// Whether a 0 in the holder may well mean "none" or "false".
    bool doubts_zero = false;
  };

  Verdict kind_of(const std::string& holder) const;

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
    /// Its kind comes from what is stored in it, not from what it is used for.
    bool is_only_given = false;
    std::vector<const Holder*> sources;
    std::vector<const Holder*> destinations;

    void note(std::string_view evidence);
    std::string_view verdict() const;
    /// What it tells the holders that it is linked with.
    std::string_view hearsay() const;
  };

  void spread();

  std::unordered_map<std::string, Holder> holders_;
};

void name_numbers(Node& root, Tree& tree, CodeId entry, const GameIndex& game,
                  const KindTable& kinds);

}  // namespace windlass::tools::decompiler
