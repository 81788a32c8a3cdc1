#include "tools/decompiler/naming/kinds.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "formats/datawin/game_data.h"
#include "tools/decompiler/naming/use_walker.h"

namespace windlass::tools::decompiler {
namespace {

class EvidenceGatherer : public UseWalker {
 public:
  using UseWalker::UseWalker;

  Evidence evidence;

 private:
  void meet(const Use& use, Node& value) override {
    Use source = source_of_value(value);
    if (use.holder == container_holder) {
      return;
    }
    if (source.holder == container_holder) {
      source.holder.clear();
    }
    if (!use.holder.empty() && value.is(Kind::Integer)) {
      evidence.numbers.emplace_back(use.holder, value.integer);
      if (is_comparing()) {
        evidence.kinds.emplace_back(use.holder,
                                    value.integer == 0 ? "compared_with_zero" : "compared");
      }
    } else if (!use.holder.empty() && !is_comparing()) {
      evidence.kinds.emplace_back(use.holder, "assigned");
    }
    if (value.is(Kind::Integer) && value.integer != 0 && value.integer != 1) {
      source.kind = "not_bool";
    }
    if (!use.holder.empty() && !source.holder.empty()) {
      evidence.links.emplace_back(use.holder, source.holder);
    } else if (!use.holder.empty() && !source.kind.empty()) {
      evidence.kinds.emplace_back(use.holder, source.kind);
    } else if (!use.kind.empty() && !source.holder.empty()) {
      evidence.kinds.emplace_back(source.holder, use.kind);
    }
  }
};

class NumberNamer : public UseWalker {
 public:
  NumberNamer(Node& root, Tree& tree, CodeId entry, const GameIndex& game, const KindTable& kinds)
      : UseWalker(entry, game), tree_(tree), kinds_(kinds) {
    walk(root, [this](const Node& node) {
      if (node.is(Kind::Variable) && (node.is_local() || node.scope == Scope::Static)) {
        hidden_.insert(node.text);
      }
    });
  }

 private:
  void meet(const Use& use, Node& value) override {
    if (!value.is(Kind::Integer) && !value.is(Kind::EnumValue)) {
      return;
    }
    const auto [kind, doubts_zero, doubts_one, is_plain] =
        use.holder.empty() ? KindTable::Verdict{use.kind} : kinds_.kind_of(use.holder);
    if (const auto given = game_.user_names().enums.find(kind);
        given != game_.user_names().enums.end()) {
      name_member(given->first, given->second, value);
      return;
    }
    if (!value.is(Kind::Integer) ||
        (((doubts_zero && value.integer == 0) || (doubts_one && value.integer == 1)) &&
         game_.is_asset_kind(kind))) {
      return;
    }
    value.may_be_asset = !use.holder.empty() && !is_plain && (kind.empty() || kind == "instance");
    if (kind == "bool") {
      if (!game_.dialect().typed_booleans && (value.integer == 0 || value.integer == 1)) {
        value.kind = Kind::Boolean;
      }
      return;
    }
    const std::string_view asset =
        game_.asset_name(kind == "owner" ? "object" : kind, value.integer);
    const std::string_view name = asset.empty() ? constant_for(kind, value.integer) : asset;
    if (!name.empty() && !hidden_.contains(name)) {
      value.kind = asset.empty() ? Kind::Constant : Kind::Asset;
      value.text = name;
    }
  }

  /// Where a member is an int64, it cannot stand for another kind of number.
  void name_member(const std::string& name,
                   const std::vector<std::pair<std::int64_t, std::string>>& members, Node& value) {
    const auto found =
        std::ranges::find(members, value.integer, &std::pair<std::int64_t, std::string>::first);
    if (found != members.end() && value.is(Kind::EnumValue) == game_.dialect().long_enums &&
        game_.is_identifier(name) && !game_.is_constant(name) && !hidden_.contains(name)) {
      value.kind = Kind::Constant;
      value.text = tree_.keep(fmt::format("{}.{}", name, found->second));
      value.op = name;
    }
  }

  std::string_view instance_keyword(std::int64_t number, bool is_operand) const {
    // From 2.3 `self` and `other` are values, and in the releases just before it they are ids.
    const bool are_numbers =
        is_operand && !game_.version().is_modern_gml() && !game_.dialect().self_is_id;
    switch (number) {
      case -1: return are_numbers ? "self" : "";
      case -2: return are_numbers ? "other" : "";
      case -3: return "all";
      case -4: return "noone";
      default: return "";
    }
  }

  std::string_view constant_for(std::string_view kind, std::int64_t number) {
    if (kind == "object" || kind == "owner" || kind == "instance") {
      return instance_keyword(number, kind == "owner" || number == -2);
    }
    if (game_.is_asset_kind(kind)) {
      return number == -4 ? "noone" : "";
    }
    if (kind.empty() || kind == "number" || kind == "operand" || kind == "text") {
      return "";
    }
    if (kind == "key" && ((number >= 'A' && number <= 'Z') || (number >= '0' && number <= '9'))) {
      return tree_.keep(fmt::format("ord(\"{}\")", static_cast<char>(number)));
    }
    const std::string_view family = kind == "key" ? "vk" : kind == "colour" ? "c" : kind;
    const std::string_view name = game_.constant_name(family, number);
    if (name.empty() && kind == "colour" && number > 0 && number <= 0xFFFFFF) {
      return tree_.keep(fmt::format("${:06X}", number));
    }
    return name;
  }

  Tree& tree_;
  const KindTable& kinds_;
  /// Names that would mean a variable here.
  std::unordered_set<std::string_view> hidden_;
};

}  // namespace

Evidence gather_evidence(Node& root, CodeId entry, const GameIndex& game) {
  EvidenceGatherer gatherer(entry, game);
  gatherer.visit(root);
  return std::move(gatherer.evidence);
}

void name_numbers(Node& root, Tree& tree, CodeId entry, const GameIndex& game,
                  const KindTable& kinds) {
  NumberNamer(root, tree, entry, game, kinds).visit(root);
}

}  // namespace windlass::tools::decompiler
