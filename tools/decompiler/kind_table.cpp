#include <utility>

#include "tools/decompiler/kinds.h"

namespace windlass::tools::decompiler {

void KindTable::Holder::note(std::string_view evidence) {
  if (evidence == "bool") {
    is_tested = true;
  } else if (evidence == "instance") {
    is_instance = true;
  } else if (evidence == "number") {
    is_computed = true;
  } else if (evidence == "not_bool") {
    is_not_bool = true;
  } else if (evidence == "operand") {
    is_not_bool = is_operand = true;
  } else if (evidence == "text") {
    is_not_bool = is_disputed = true;
  } else {
    is_disputed = is_disputed || (!kind.empty() && kind != evidence);
    kind = evidence;
  }
}

std::string_view KindTable::Holder::verdict() const {
  // Functions that take an object also take an instance, and a 0 there is seldom the first object.
  if (is_instance && (kind.empty() || kind == "object")) {
    return "instance";
  }
  if (is_disputed || is_computed || (is_hearsay && is_operand)) {
    return "";
  }
  return kind.empty() && is_tested && !is_not_bool ? "bool" : kind;
}

KindTable::KindTable(const std::vector<Evidence>& entries) {
  for (const Evidence& entry : entries) {
    for (const auto& [name, kind] : entry.kinds) {
      holders_[name].note(kind);
    }
    for (const auto& [one, other] : entry.links) {
      Holder& first = holders_[one];
      Holder& second = holders_[other];
      // One caller's argument says little about a parameter that others use too.
      if (!one.ends_with(')') || one.ends_with("()")) {
        first.links.push_back(&second);
      }
      second.links.push_back(&first);
    }
  }
  // Kinds spread a few steps along links, all at once so that no order of visits matters.
  constexpr int steps = 4;
  for (int step = 0; step < steps; ++step) {
    std::vector<std::pair<Holder*, std::string_view>> learnt;
    for (auto& [name, holder] : holders_) {
      if (!holder.kind.empty() || !holder.verdict().empty()) {
        continue;
      }
      for (const Holder* neighbour : holder.links) {
        const std::string_view kind = neighbour->verdict();
        if (!kind.empty()) {
          learnt.emplace_back(&holder, kind);
        } else if (neighbour->is_computed) {
          learnt.emplace_back(&holder, "operand");
        } else if (neighbour->is_not_bool) {
          learnt.emplace_back(&holder, "not_bool");
        }
      }
    }
    for (const auto& [holder, kind] : learnt) {
      holder->note(kind);
      holder->is_hearsay = true;
    }
  }
}

std::string_view KindTable::kind_of(const std::string& holder, std::int64_t number) const {
  const auto found = holders_.find(holder);
  if (found == holders_.end()) {
    return "";
  }
  // On weak evidence a 0 is more likely to mean "none" than the first asset.
  const Holder& known = found->second;
  const std::string_view kind = known.verdict();
  const bool is_weak = known.is_hearsay || known.is_tested || kind == "script";
  return number == 0 && is_weak && kind != "bool" && kind != "colour" ? "" : kind;
}

}  // namespace windlass::tools::decompiler
