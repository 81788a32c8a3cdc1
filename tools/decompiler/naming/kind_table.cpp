#include <algorithm>

#include "tools/decompiler/naming/kinds.h"

namespace windlass::tools::decompiler {
namespace {

struct HolderName {
  std::string_view variable, family, index;

  std::string without_family() const { return std::string(variable).append(index); }
};

HolderName split_holder_name(std::string_view name) {
  const std::size_t index = std::min(name.find('['), name.size());
  const std::size_t family = std::min(name.find('@'), index);
  // The names of nested functions hold an @ too.
  if (name.find('(') != std::string::npos) {
    return {name.substr(0, index), "", name.substr(index)};
  }
  return {name.substr(0, family), name.substr(family, index - family), name.substr(index)};
}

}  // namespace

void KindTable::Holder::note(std::string_view evidence) {
  if (evidence == "bool") {
    is_tested = may_mean_none = true;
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
  } else if (evidence == "assigned") {
    is_assigned = true;
  } else if (evidence == "compared" || evidence == "compared_with_zero") {
    is_compared = true;
    may_mean_none = may_mean_none || evidence != "compared";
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
  if (is_disputed || is_computed || is_instance || (is_inferred && is_operand)) {
    return "";
  }
  return kind.empty() && is_tested && !is_not_bool ? "bool" : kind;
}

std::string_view KindTable::Holder::evidence_for_others() const {
  const std::string_view known = verdict();
  return !known.empty() ? known : is_computed ? "operand" : is_not_bool ? "not_bool" : "";
}

void KindTable::Holder::check_numbers(const GameIndex* game) {
  if (game != nullptr && !numbers.empty() && !kind.empty() && game->is_asset_kind(kind) &&
      *numbers.rbegin() >= game->asset_count(kind)) {
    is_disputed = true;
  }
}

std::string KindTable::key_of(const std::string& holder) const {
  const HolderName name = split_holder_name(holder);
  const auto* families = name.family.empty() ? nullptr : families_.find(name.variable);
  return families == nullptr || families->size() > 1 ? holder : name.without_family();
}

KindTable::KindTable(const std::vector<Evidence>& entries, const GameIndex* game) {
  const auto note_family = [&](const std::string& holder) {
    if (const HolderName name = split_holder_name(holder); !name.family.empty()) {
      families_[name.variable].insert(std::string(name.family));
    }
  };
  for (const Evidence& entry : entries) {
    for (const auto& [name, kind] : entry.kinds) {
      note_family(name);
    }
    for (const auto& [name, number] : entry.numbers) {
      note_family(name);
    }
    for (const auto& [to, from] : entry.links) {
      note_family(to);
      note_family(from);
    }
  }
  for (const Evidence& entry : entries) {
    for (const auto& [name, kind] : entry.kinds) {
      holders_[key_of(name)].note(kind);
    }
    for (const auto& [name, number] : entry.numbers) {
      holders_[key_of(name)].numbers.insert(number);
    }
    for (const auto& [to, from] : entry.links) {
      Holder& destination = holders_[key_of(to)];
      Holder& source = holders_[key_of(from)];
      source.destinations.push_back(&destination);
      // One caller's argument says little about a parameter that others use too.
      if (!to.ends_with(')') || to.ends_with("()")) {
        destination.sources.push_back(&source);
      }
    }
  }
  link_namesakes();
  std::vector<Holder*> linked;
  holders_.for_each([&](std::string_view /*key*/, Holder& holder) {
    holder.check_numbers(game);
    if (!holder.sources.empty() || !holder.destinations.empty()) {
      linked.push_back(&holder);
    }
  });
  constexpr int steps = 5;
  for (int step = 0; step < steps; ++step) {
    spread(linked, game);
  }
}

/// What is stored in `a[2]` is read as `a[i]`, and what is stored in one object's `a` is read as
/// `any.a`. Kinds go only that way, since the elements of an array and the objects of a game often
/// put one name to different uses.
void KindTable::link_namesakes() {
  holders_.for_each([&](std::string_view key, Holder& holder) {
    const HolderName name = split_holder_name(key);
    holder.is_result = key.ends_with("()");
    holder.is_parameter = key.ends_with(')') && !holder.is_result;
    Holder* any_element = name.index.size() > 2
                              ? holders_.find(std::string(key.substr(0, key.find('['))) + "[]")
                              : nullptr;
    if (any_element != nullptr) {
      holder.destinations.push_back(any_element);
    }
    Holder* any_instance = name.family.empty() ? nullptr : holders_.find(name.without_family());
    if (any_instance != nullptr) {
      any_instance->members.push_back(&holder);
      if (!holder.is_compared) {
        holder.destinations.push_back(any_instance);
      }
    }
  });
}

/// Takes kinds one step along the links, all at once so that no order of visits matters.
void KindTable::spread(const std::vector<Holder*>& linked, const GameIndex* game) {
  std::vector<std::pair<Holder*, std::string_view>> lessons;
  std::vector<Holder*> doubted, mixed;
  // One that is also given texts or other kinds, such as the result of a script that looks up any
  // property, must not pass its kind on to all that it is given.
  for (Holder* holder : linked) {
    const std::string_view kind = holder->kind;
    if (kind.empty()) {
      continue;
    }
    const auto is_other = [kind](const Holder* source) {
      return source->is_disputed || (!source->kind.empty() && source->kind != kind);
    };
    // A kind that is only inferred is lost if plain numbers come in too, as into a local that is
    // used again. So is that of a script's result which other callers compute with.
    const auto is_plain = [](const Holder* other) {
      return other->is_computed || (other->is_operand && other->verdict().empty());
    };
    const bool meets_numbers =
        (holder->is_inferred && std::ranges::any_of(holder->sources, is_plain)) ||
        (holder->is_result && std::ranges::any_of(holder->destinations, is_plain));
    if (meets_numbers || std::ranges::any_of(holder->sources, is_other)) {
      mixed.push_back(holder);
    }
  }
  for (Holder* holder : mixed) {
    holder->is_disputed = true;
  }
  for (Holder* holder : linked) {
    if (std::ranges::any_of(holder->destinations, &Holder::may_mean_none)) {
      doubted.push_back(holder);
    }
    if (!holder->kind.empty() || !holder->verdict().empty()) {
      continue;
    }
    for (const auto* others : {&holder->sources, &holder->destinations}) {
      for (const Holder* other : *others) {
        if (const std::string_view kind = other->evidence_for_others(); !kind.empty()) {
          lessons.emplace_back(holder, kind);
        }
      }
    }
  }
  for (const auto& [holder, kind] : lessons) {
    holder->note(kind);
    holder->is_inferred = true;
    holder->check_numbers(game);
  }
  for (Holder* holder : doubted) {
    holder->may_mean_none = true;
  }
}

KindTable::Verdict KindTable::kind_of(const std::string& holder) const {
  const Holder* found = holders_.find(key_of(holder));
  if (found == nullptr) {
    return {};
  }
  const Holder& known = *found;
  Verdict result{known.verdict()};
  if (!known.members.empty() && result.kind.empty() && !known.is_disputed && !known.is_computed &&
      !known.is_operand) {
    result.kind = known.members[0]->verdict();
  }
  if (std::ranges::any_of(known.members,
                          [&](const Holder* member) { return member->verdict() != result.kind; })) {
    result.kind = result.kind == "instance" ? result.kind : "";
  }
  // A variable often starts at 0 and gets its first asset later.
  const bool has_other_values = holder.ends_with(']') || known.is_assigned ||
                                known.numbers.size() > 1 || !known.members.empty();
  result.doubts_zero =
      known.may_mean_none || known.kind == "script" || (has_other_values && !known.is_parameter);
  result.doubts_one = known.is_tested;
  result.is_plain = known.is_computed || known.is_operand;
  return result;
}

}  // namespace windlass::tools::decompiler
