#include "tools/decompiler/naming/kinds.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "formats/datawin/entry_names.h"
#include "formats/datawin/game_data.h"
#include "tools/decompiler/naming/builtin_kinds.h"

namespace windlass::tools::decompiler {
namespace {

/// What is known of a place where a value goes or comes from: its kind, or else its holder.
struct Use {
  std::string_view kind;
  std::string holder;
};

bool is_one_of(std::string_view sign, std::initializer_list<std::string_view> signs) {
  return std::find(signs.begin(), signs.end(), sign) != signs.end();
}

/// The family of the second argument of `event_perform`.
std::string_view event_number_kind(const Node& type) {
  using enum formats::EventType;
  switch (static_cast<formats::EventType>(type.is(Kind::Integer) ? type.integer : -1)) {
    case Step: return "ev_step";
    case Collision: return "object";
    case Keyboard:
    case KeyPress:
    case KeyRelease: return "key";
    case Mouse: return "ev_mouse";
    case Other: return "ev_other";
    case Draw: return "ev_draw";
    case Gesture: return "ev_gesture";
    default: return "";
  }
}

/// Finds every place where a value meets a use.
class UseWalker {
 public:
  UseWalker(CodeId entry, const GameIndex& game) : game_(game), entry_(entry) {
    script_ = formats::script_of_entry(game.data().code[entry.index()].name);
  }
  virtual ~UseWalker() = default;

  void visit(Node& node) {
    const std::string_view outer_script = script_;
    const std::int32_t outer_function = function_;
    if (node.is(Kind::Function)) {
      script_ = node.text;
      function_ = node.at;
    }
    find_uses(node);
    for (Node* child : node.children) {
      visit(*child);
    }
    script_ = outer_script;
    function_ = outer_function;
  }

 protected:
  virtual void meet(const Use& use, Node& value) = 0;

  Use source_of_value(const Node& node) const {
    switch (node.kind) {
      case Kind::Variable: return variable_use(node);
      case Kind::Element: return element_use(node);
      case Kind::Call: {
        const formats::OfficialFunction* builtin = called_builtin(node.text);
        return builtin != nullptr           ? Use{nameable_kind(builtin->result), ""}
               : game_.is_script(node.text) ? Use{"", fmt::format("{}()", node.text)}
                                            : Use{};
      }
      case Kind::Boolean: return {"bool", ""};
      case Kind::String: return {"text", ""};
      case Kind::Real: return {"number", ""};
      case Kind::Unary: return {node.op == "!" ? "bool" : "number", ""};
      case Kind::Binary:
        return {is_one_of(node.op, {"==", "!=", "<", "<=", ">", ">=", "&&", "||", "^^"}) ? "bool"
                : is_one_of(node.op, {"+", "-", "*", "/", "%", "div"})                   ? "number"
                                                                                         : "",
                ""};
      default: return {};
    }
  }

  const GameIndex& game_;

 private:
  const formats::OfficialFunction* called_builtin(std::string_view function) const {
    return game_.is_script(function) ? nullptr : formats::find_official_function(function);
  }

  static Use parameter_use(std::string_view script, std::int64_t number) {
    return script.empty() ? Use{} : Use{"", fmt::format("{}({})", script, number)};
  }

  Use variable_use(const Node& variable) const {
    if (variable.is_local()) {
      return {"", fmt::format("{} {} {}", entry_.value, function_, variable.text)};
    }
    const std::int64_t number = variable.scope == Scope::Argument && variable.integer > 0
                                    ? variable.integer - 1
                                    : argument_number(variable.text);
    if (number >= 0) {
      return parameter_use(script_, number);
    }
    return field_use(variable.text);
  }

  static Use field_use(std::string_view name) {
    const std::string_view kind = kind_of_builtin_variable(name);
    return {kind, kind.empty() ? std::string(name) : ""};
  }

  /// The elements of an array share the holder of the array itself.
  Use element_use(const Node& element) const {
    if (element[0].is(Kind::Variable) && element[0].text == "argument") {
      return element[1].is(Kind::Integer) ? parameter_use(script_, element[1].integer) : Use{};
    }
    const bool is_table = !element.op.empty() || element.size() > 2 || element[0].is(Kind::Element);
    return is_table ? Use{} : source_of_value(element[0]);
  }

  void relate(const Use& use, Node& value) {
    if (use.kind.empty() && use.holder.empty()) {
      return;
    }
    if (value.is(Kind::Ternary)) {
      relate(use, value[1]);
      relate(use, value[2]);
    } else if (value.is(Kind::Array) || (value.is(Kind::Call) && value.text == "choose")) {
      for (Node* item : value.children) {
        relate(use, *item);
      }
    } else {
      meet(use, value);
    }
  }

  void relate_condition(Node& value) { relate({"bool", ""}, value); }

  void find_argument_uses(Node& call, std::string_view name, std::size_t first) {
    if (name == "event_perform" || name == "event_perform_object") {
      if (call.size() >= 2) {
        relate({event_number_kind(call[call.size() - 2]), ""}, call[call.size() - 1]);
      }
    }
    if (const formats::OfficialFunction* builtin = called_builtin(name)) {
      for (std::size_t i = 0; i + first < call.size(); ++i) {
        relate({nameable_kind(builtin->kinds_at(i)), ""}, call[i + first]);
      }
    } else if (game_.is_script(name)) {
      for (std::size_t i = first; i < call.size(); ++i) {
        relate(parameter_use(name, static_cast<std::int64_t>(i - first)), call[i]);
      }
    }
  }

  void find_operand_uses(Node& node) {
    if (is_one_of(node.op, {"==", "!="})) {
      const Use left = source_of_value(node[0]);
      const Use right = source_of_value(node[1]);
      relate(left, node[1]);
      relate(right, node[0]);
    } else if (is_one_of(node.op, {"&&", "||", "^^", "!"})) {
      for (Node* operand : node.children) {
        relate_condition(*operand);
      }
    } else if (node.op != "??") {
      for (Node* operand : node.children) {
        relate({"operand", ""}, *operand);
      }
    }
  }

  void find_uses(Node& node) {
    switch (node.kind) {
      case Kind::Call: find_argument_uses(node, node.text, 0); break;
      case Kind::New: find_argument_uses(node, node[0].text, 1); break;
      case Kind::Unary:
      case Kind::Binary: find_operand_uses(node); break;
      case Kind::Prefix:
      case Kind::Postfix: relate({"number", ""}, node[0]); break;
      case Kind::Assign:
        if (node.op.empty() || node.op == "??") {
          relate(source_of_value(node[0]), node[1]);
        } else {
          relate({"number", ""}, node[0]);
        }
        break;
      case Kind::Field: relate(field_use(node.text), node[0]); break;
      case Kind::Element: relate({"operand", ""}, node[1]); break;
      case Kind::Variable:
      case Kind::With:
        if (node.size() > 0) {
          relate({node[0].is(Kind::Integer) ? "owner" : "instance", ""}, node[0]);
        }
        break;
      case Kind::Switch:
        for (std::size_t i = 1; i < node.size(); ++i) {
          if (node[i].size() == 2) {
            relate(source_of_value(node[0]), node[i][0]);
          }
        }
        break;
      case Kind::Return:
        relate({"", script_.empty() ? "" : fmt::format("{}()", script_)}, node[0]);
        break;
      case Kind::If:
        for (std::size_t i = 0; i + 1 < node.size(); i += 2) {
          relate_condition(node[i]);
        }
        break;
      case Kind::Ternary:
      case Kind::While: relate_condition(node[0]); break;
      case Kind::For:
      case Kind::Do: relate_condition(node[1]); break;
      default: break;
    }
  }

  CodeId entry_;
  std::string_view script_;
  std::int32_t function_ = -1;
};

class EvidenceGatherer : public UseWalker {
 public:
  using UseWalker::UseWalker;

  Evidence evidence;

 private:
  void meet(const Use& use, Node& value) override {
    Use source = source_of_value(value);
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
    if (!value.is(Kind::Integer)) {
      return;
    }
    const auto [kind, doubts_zero] =
        use.holder.empty() ? KindTable::Verdict{use.kind} : kinds_.kind_of(use.holder);
    if (doubts_zero && value.integer == 0 && game_.is_asset_kind(kind)) {
      return;
    }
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

  std::string_view instance_keyword(std::int64_t number, bool is_operand) const {
    // From 2.3 `self` and `other` are values, not numbers.
    const bool are_numbers = is_operand && !game_.version().is_modern_gml();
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
