#include "tools/decompiler/naming/kinds.h"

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

std::string_view KindTable::Holder::hearsay() const {
  const std::string_view known = verdict();
  return !known.empty() ? known : is_computed ? "operand" : is_not_bool ? "not_bool" : "";
}

KindTable::KindTable(const std::vector<Evidence>& entries) {
  for (const Evidence& entry : entries) {
    for (const auto& [name, kind] : entry.kinds) {
      holders_[name].note(kind);
    }
    for (const auto& [to, from] : entry.links) {
      Holder& destination = holders_[to];
      Holder& source = holders_[from];
      source.destinations.push_back(&destination);
      // One caller's argument says little about a parameter that others use too.
      if (!to.ends_with(')') || to.ends_with("()")) {
        destination.sources.push_back(&source);
      }
    }
  }
  constexpr int steps = 4;
  for (int step = 0; step < steps; ++step) {
    spread();
  }
}

/// Takes kinds one step along the links, all at once so that no order of visits matters.
void KindTable::spread() {
  struct Lesson {
    Holder* holder;
    std::string_view kind;
    bool is_given;
  };
  std::vector<Lesson> lessons;
  for (auto& [name, holder] : holders_) {
    if (!holder.kind.empty() || !holder.verdict().empty()) {
      continue;
    }
    for (const bool is_given : {true, false}) {
      for (const Holder* other : is_given ? holder.sources : holder.destinations) {
        if (const std::string_view kind = other->hearsay(); !kind.empty()) {
          lessons.push_back({&holder, kind, is_given || other->is_only_given});
        }
      }
    }
  }
  for (const Lesson& lesson : lessons) {
    lesson.holder->note(lesson.kind);
    lesson.holder->is_hearsay = true;
    if (lesson.holder->kind == lesson.kind) {
      lesson.holder->is_only_given = lesson.is_given;
    }
  }
}

KindTable::Verdict KindTable::kind_of(const std::string& holder) const {
  const auto found = holders_.find(holder);
  if (found == holders_.end()) {
    return {};
  }
  const Holder& known = found->second;
  return {known.verdict(), known.is_only_given || known.is_tested || known.kind == "script"};
}

}  // namespace windlass::tools::decompiler
