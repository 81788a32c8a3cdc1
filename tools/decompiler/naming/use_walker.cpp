#include "tools/decompiler/naming/use_walker.h"

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>

#include "formats/datawin/entry_names.h"
#include "formats/datawin/game_data.h"
#include "tools/decompiler/naming/builtin_kinds.h"

namespace windlass::tools::decompiler {
namespace {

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

bool is_global_variable(const Node& variable) {
  return variable.scope == Scope::Member && variable.size() == 1 &&
         (variable[0].is_integer(static_cast<int>(formats::InstanceType::Global)) ||
          (variable[0].is(Kind::Constant) && variable[0].text == "global"));
}

bool stores_any_value(std::string_view function) {
  return function.starts_with("ds_") || function.starts_with("array_") ||
         function.starts_with("variable_") || function.starts_with("struct_") ||
         function == "script_execute";
}

/// The use of one element of what `array` stands for. A known kind is that of all elements.
Use element_of(Use array, const Node* index) {
  if (!array.holder.empty() && array.holder != container_holder) {
    const bool is_fixed =
        index != nullptr && (index->is(Kind::Integer) || index->is(Kind::EnumValue));
    array.holder += is_fixed ? fmt::format("[{}]", index->integer) : "[]";
  }
  return array;
}

}  // namespace

UseWalker::UseWalker(CodeId entry, const GameIndex& game) : game_(game), entry_(entry) {
  place_.script = formats::script_of_entry(game.data().code[entry.index()].name);
  place_.object = game.object_of_entry(entry);
}

void UseWalker::visit(Node& node) {
  const Place outer = place_;
  if (node.is(Kind::Function)) {
    place_.script = node.text;
    place_.function = node.at;
    if (node.is_constructor) {
      place_.object = -1;
      place_.constructor = node.text;
    }
  }
  find_uses(node);
  for (Node* child : node.children) {
    // `self` is another in the body of a `with`, and in a method of a struct literal.
    if ((node.is(Kind::With) && child == node.children[1]) ||
        (node.is(Kind::Field) && child->is(Kind::Function))) {
      place_.object = node.is(Kind::With) ? object_named_by(node[0]) : -1;
      place_.constructor = "";
    }
    visit(*child);
  }
  place_ = outer;
}

std::int64_t UseWalker::object_named_by(const Node& owner) const {
  if (owner.is(Kind::Asset)) {
    return game_.object_number(owner.text);
  }
  return owner.is(Kind::Integer) && game_.family_of(owner.integer) >= 0 ? owner.integer : -1;
}

std::string_view UseWalker::given_kind(const UserNames::ByName<std::string>& table,
                                       const Node& variable) const {
  if (table.empty() || !variable.is(Kind::Variable)) {
    return "";
  }
  const auto of_owner = [&](std::string_view owner) {
    return table.find(fmt::format("{}.{}", owner, variable.text));
  };
  auto found = is_global_variable(variable) ? of_owner("global") : table.end();
  if (variable.is_local()) {
    found = of_owner(place_.script);
  } else if (variable.scope != Scope::Member && !place_.constructor.empty()) {
    found = of_owner(place_.constructor);
  }
  const auto& objects = game_.data().objects;
  std::int64_t object =
      variable.scope == Scope::Member ? object_named_by(variable[0]) : place_.object;
  for (; object >= 0 && found == table.end(); object = objects[object].parent.value) {
    found = of_owner(objects[object].name);
  }
  found = found == table.end() ? table.find(variable.text) : found;
  return found == table.end() ? std::string_view() : found->second;
}

Use UseWalker::source_of_value(const Node& node) const {
  switch (node.kind) {
    case Kind::Variable: return variable_use(node);
    case Kind::Element: return element_use(node);
    case Kind::Call: {
      if (game_.is_script(node.text)) {
        return result_use(node.text);
      }
      const formats::OfficialFunction* builtin = formats::find_official_function(node.text);
      return builtin != nullptr ? Use{nameable_kind(builtin->result), ""} : Use{};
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

Use UseWalker::parameter_use(std::string_view script, std::int64_t number) const {
  const UserNames::Parameter* given = game_.user_names().parameter(script, number);
  if (given != nullptr && !given->kind.empty()) {
    return {given->kind, ""};
  }
  return script.empty() ? Use{} : Use{"", fmt::format("{}({})", script, number)};
}

Use UseWalker::result_use(std::string_view script) const {
  const auto given = game_.user_names().functions.find(script);
  if (given != game_.user_names().functions.end() && !given->second.result.empty()) {
    return {given->second.result, ""};
  }
  return script.empty() ? Use{} : Use{"", fmt::format("{}()", script)};
}

Use UseWalker::variable_use(const Node& variable) const {
  const std::int64_t number = variable.scope == Scope::Argument && variable.integer > 0
                                  ? variable.integer - 1
                                  : argument_number(variable.text);
  if (number >= 0 && !variable.is_local()) {
    return parameter_use(place_.script, number);
  }
  if (const std::string_view kind = given_kind(game_.user_names().variables, variable);
      !kind.empty()) {
    return {kind, ""};
  }
  if (variable.is_local()) {
    return {"", fmt::format("{} {} {}", entry_.value, place_.function, variable.text)};
  }
  if (is_global_variable(variable)) {
    return {"", fmt::format("global.{}", variable.text)};
  }
  // As holders, `undefined` and its like would link all that they are assigned to.
  if (variable.text == "undefined" || game_.builtin_variable(variable.text)) {
    return {kind_of_builtin_variable(variable.text), ""};
  }
  const bool is_own = variable.scope != Scope::Member;
  if (is_own && !place_.constructor.empty()) {
    return {"", fmt::format("{}@{}", variable.text, place_.constructor)};
  }
  const std::int64_t family =
      game_.family_of(is_own ? place_.object : object_named_by(variable[0]));
  return {"",
          family < 0 ? std::string(variable.text) : fmt::format("{}@{}", variable.text, family)};
}

Use UseWalker::element_use(const Node& element) const {
  if (element[0].is(Kind::Variable) && element[0].text == "argument") {
    return element[1].is(Kind::Integer) ? parameter_use(place_.script, element[1].integer) : Use{};
  }
  // The columns of a table hold different kinds.
  const bool is_table = !element.op.empty() || element.size() > 2 || element[0].is(Kind::Element);
  return is_table ? Use{"", std::string(container_holder)}
                  : element_of(source_of_value(element[0]), &element[1]);
}

void UseWalker::relate(const Use& use, Node& value) {
  if (use.kind.empty() && use.holder.empty()) {
    return;
  }
  if (value.is(Kind::Ternary)) {
    relate(use, value[1]);
    relate(use, value[2]);
  } else if (value.is(Kind::Array)) {
    Node index{Kind::Integer};
    for (Node* item : value.children) {
      relate(element_of(use, &index), *item);
      ++index.integer;
    }
  } else if (value.is(Kind::Call) && value.text == "choose") {
    for (Node* item : value.children) {
      relate(use, *item);
    }
  } else {
    meet(use, value);
  }
}

void UseWalker::compare(const Node& one, Node& other) {
  is_comparing_ = true;
  relate(source_of_value(one), other);
  is_comparing_ = false;
}

void UseWalker::find_argument_uses(Node& call, std::string_view name, std::size_t first) {
  if ((name == "event_perform" || name == "event_perform_object") && call.size() >= 2) {
    relate({event_number_kind(call[call.size() - 2]), ""}, call[call.size() - 1]);
  }
  const formats::OfficialFunction* builtin = formats::find_official_function(name);
  for (std::size_t i = 0; i + first < call.size(); ++i) {
    if (game_.is_script(name)) {
      relate(parameter_use(name, static_cast<std::int64_t>(i)), call[i + first]);
    } else if (builtin != nullptr) {
      const std::string_view kind = nameable_kind(builtin->kinds_at(i));
      const bool is_stored = kind.empty() && i > 0 && stores_any_value(name);
      relate({kind, std::string(is_stored ? container_holder : "")}, call[i + first]);
    }
  }
}

void UseWalker::find_operand_uses(Node& node) {
  if (is_one_of(node.op, {"==", "!="})) {
    compare(node[0], node[1]);
    compare(node[1], node[0]);
  } else if (node.op != "??") {
    for (Node* operand : node.children) {
      relate({is_one_of(node.op, {"&&", "||", "^^", "!"}) ? "bool" : "operand", ""}, *operand);
    }
  }
}

void UseWalker::find_uses(Node& node) {
  const Use condition{"bool", ""};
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
    case Kind::Field: {
      const auto& given = game_.user_names().variables;
      const auto found = given.find(node.text);
      // A field may be called `sprite_index` or `x` and mean what it likes, but seldom does.
      const std::string_view kind =
          found != given.end() ? found->second : kind_of_builtin_variable(node.text);
      relate({kind, std::string(kind.empty() ? node.text : "")}, node[0]);
      break;
    }
    case Kind::Element: {
      const std::string_view kind = given_kind(game_.user_names().indexes, node[0]);
      relate({kind.empty() ? "operand" : kind, ""}, node[1]);
      break;
    }
    case Kind::Variable:
    case Kind::With:
      if (node.size() > 0) {
        relate({node[0].is(Kind::Integer) ? "owner" : "instance", ""}, node[0]);
      }
      break;
    case Kind::Switch:
      for (std::size_t i = 1; i < node.size(); ++i) {
        if (node[i].size() == 2) {
          compare(node[0], node[i][0]);
        }
      }
      break;
    case Kind::Return: relate(result_use(place_.script), node[0]); break;
    case Kind::If:
      for (std::size_t i = 0; i + 1 < node.size(); i += 2) {
        relate(condition, node[i]);
      }
      break;
    case Kind::Ternary:
    case Kind::While: relate(condition, node[0]); break;
    case Kind::For:
    case Kind::Do: relate(condition, node[1]); break;
    default: break;
  }
}

}  // namespace windlass::tools::decompiler
