#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/base/string_map.h"
#include "tools/decompiler/tree/game_index.h"
#include "tools/decompiler/tree/tree.h"

// Names for numbers. A holder is a variable, a parameter or a script's result; what the whole game
// does with a holder shows the kind of number in it (see builtin_kinds.h), and so how to write the
// numbers that are stored in it or compared with it. A wrong name would compile to the same number
// but mislead the reader, so any doubt leaves the number as it is.
//
// A holder's name says what it is:
//   hp, hp@3       a variable of any instance; of object 3 and its descendants
//   global.hp      a global variable
//   f(0), f()      a parameter and the result of a script
//   12 40 i        a local of entry 12, in the function at instruction 40
// Each may be followed by `[2]` for one element, or by `[]` for an element with a computed index.
namespace windlass::tools::decompiler {

/// What one entry shows about holders.
struct Evidence {
  std::vector<std::pair<std::string, std::string_view>> kinds;
  /// Of each pair, the second is assigned to the first or compared with it.
  std::vector<std::pair<std::string, std::string>> links;
  /// The numbers that are assigned to a holder or compared with it.
  std::vector<std::pair<std::string, std::int64_t>> numbers;
};

Evidence gather_evidence(Node& root, CodeId entry, const GameIndex& game);

class KindTable {
 public:
  /// With `game`, a holder of a number that is no asset of its kind gets no kind.
  explicit KindTable(const std::vector<Evidence>& entries, const GameIndex* game = nullptr);

  struct Verdict {
    /// "" if nothing shows it, or if uses disagree.
    std::string_view kind;
    /// Whether a 0 in the holder may well mean "none" or "false".
    bool doubts_zero = false;
    /// Whether a 1 may mean "true".
    bool doubts_one = false;
    /// Whether something shows that it holds no asset.
    bool is_plain = false;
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
    bool is_inferred = false;
    /// Something other than a number is assigned to it.
    bool is_assigned = false;
    bool is_compared = false;
    /// It, or a holder that it is assigned to, is used as a condition or compared with 0.
    bool may_mean_none = false;
    bool is_parameter = false;
    bool is_result = false;
    std::set<std::int64_t> numbers;
    std::vector<Holder*> sources;
    std::vector<Holder*> destinations;
    /// Of a variable of any instance: those of the same name that belong to certain objects.
    std::vector<const Holder*> members;

    void note(std::string_view evidence);
    std::string_view verdict() const;
    /// What it tells the holders that it is linked with.
    std::string_view evidence_for_others() const;
    /// Disputes its kind if it holds a number that is no asset of that kind.
    void check_numbers(const GameIndex* game);
  };

  /// The name under which a holder is kept. Where only one family of objects has a variable, any
  /// instance's variable of that name is taken to be that one.
  std::string key_of(const std::string& holder) const;
  void link_namesakes();
  static void spread(const std::vector<Holder*>& linked, const GameIndex* game);

  /// For each variable's name, the families that have it.
  StringMap<std::set<std::string>> families_;
  StringMap<Holder> holders_;
};

void name_numbers(Node& root, Tree& tree, CodeId entry, const GameIndex& game,
                  const KindTable& kinds);

}  // namespace windlass::tools::decompiler
