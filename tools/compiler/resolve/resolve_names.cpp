#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "formats/base/names.h"
#include "formats/datawin/entry_names.h"
#include "tools/compiler/resolve/folding.h"
#include "tools/compiler/resolve/resolver.h"

namespace windlass::tools::compiler {
namespace {

using formats::InstanceType;

void collect_given_names(const Node& node, GivenNames& given) {
  if (node.is(Kind::Assign)) {
    const Node* target = &node[0];
    while (target->is(Kind::Index)) {
      target = &(*target)[0];
    }
    given.all.insert(target->text);
    if (target->is(Kind::Name)) {
      given.assigned.insert(target->text);
    }
  } else if (node.is(Kind::Field) || node.is(Kind::String) || node.is(Kind::Catch)) {
    given.all.insert(node.text);
  }
  for (const Node& child : node.children) {
    if (node.is(Kind::StructLiteral)) {
      given.fields.insert(child.text);
    }
    collect_given_names(child, given);
  }
}

/// Whether a name belongs to a console's SDK or a retired service, which the catalogue does not
/// list in full. Projects use them only on that platform.
bool is_of_platform(std::string_view name) {
  static constexpr std::string_view prefixes[] = {
      "achievement_", "ads_",       "analytics_",    "facebook_", "iap_",  "immersion_",
      "matchmaking_", "playhaven_", "pocketchange_", "ps4_",      "ps5_",  "psn_",
      "push_",        "steam_",     "switch_",       "uwp_",      "win8_", "winphone_",
      "xboxlive_",    "xboxone_",   "YoYo_"};
  return std::ranges::any_of(prefixes,
                             [&](std::string_view each) { return name.starts_with(each); });
}

bool is_argument_name(std::string_view name) {
  return name.starts_with("argument") && name.find('_') == std::string_view::npos;
}

}  // namespace

GivenNames names_given_in(const Program& program) {
  GivenNames given;
  for (const FunctionInfo& function : program.functions) {
    given.all.insert(function.name);
  }
  collect_given_names(program.body, given);
  return given;
}

void SharedDeclarations::add(const Program& program, const GivenNames& its_names) {
  for (const EnumDeclaration& declaration : program.enums) {
    enums.try_emplace(declaration.name, &declaration);
  }
  global_variables.insert(program.global_variables.begin(), program.global_variables.end());
  given.all.insert_all(its_names.all);
  given.assigned.insert_all(its_names.assigned);
  given.fields.insert_all(its_names.fields);
}

Resolver::Resolver(const Program& program, EntryKind kind, const GameNames& names,
                   SharedDeclarations& shared, bool allow_unknown_names)
    : program_(program),
      kind_(kind),
      names_(names),
      dialect_(names.dialect()),
      shared_(shared),
      allow_unknown_names_(allow_unknown_names),
      scopes_(1),
      is_declared_(program.functions.size()) {}

void Resolver::resolve_enums() {
  for (const EnumDeclaration& declaration : program_.enums) {
    if (!declaration.members.empty()) {
      enum_value(declaration, declaration.members.size() - 1, declaration.members[0].position);
    }
  }
}

Node Resolver::resolve(Node body) {
  for (std::size_t i = 0; i < program_.functions.size(); ++i) {
    const FunctionInfo& function = program_.functions[i];
    if (function.name.empty()) {
      continue;
    }
    const auto [first, last] = named_functions_.equal_range(function.name);
    if (std::any_of(first, last, [&](const auto& other) {
          return program_.functions[other.second].parent == function.parent;
        })) {
      (is_lenient ? warnings : faults)
          .emplace_back(function.position,
                        fmt::format("the function '{}' is declared twice", function.name));
    }
    named_functions_.emplace(function.name, static_cast<int>(i));
  }
  try {
    resolve_enums();
    return statement(std::move(body));
  } catch (const Fault& fault) {
    faults.push_back(fault);
    return {};
  }
}

void Resolver::report(Position position, std::string message, std::string suggestion) {
  constexpr std::size_t most_faults = 20;
  if (faults.size() >= most_faults) {
    throw Fault(position, "there are more errors from here on");
  }
  faults.emplace_back(position, std::move(message), std::move(suggestion));
}

Node Resolver::name(const Node& node) {
  if (std::optional<Node> found = declared_variable(node)) {
    return std::move(*found);
  }
  if (std::optional<Node> found = constant(node)) {
    if (dialect_.modern && (node.text == "self" || node.text == "other")) {
      return make_call(node.position, node.text == "self" ? "@@This@@" : "@@Other@@");
    }
    if (dialect_.self_is_id && (node.text == "self" || node.text == "other")) {
      Node id = make_variable(node.position, "id", static_cast<InstanceType>(found->real));
      id.qualified = true;
      return id;
    }
    if (dialect_.global_is_call && node.text == "global") {
      return make_call(node.position, "@@Global@@");
    }
    return std::move(*found);
  }
  if (node.text == "_GMFUNCTION_") {
    const int number = scope().function;
    const std::string function = number < 0 ? "" : program_.functions[number].name;
    return make_named(Kind::String, node.position,
                      function.empty() ? "anon" : formats::script_entry_name(function));
  }
  if (dialect_.modern && !names_.builtin_variable(node.text)) {
    if (std::optional<Node> found = function_named(node)) {
      return std::move(*found);
    }
  }
  check_spelling(node, false);
  return variable(node);
}

Node Resolver::variable(const Node& node) {
  InstanceType type = InstanceType::Self;
  const std::optional<VariableTraits> builtin = names_.builtin_variable(node.text);
  if (builtin && builtin->is_global && dialect_.builtin_scope) {
    const bool in_event = dialect_.implicit_self && scopes_.size() == 1;
    const bool is_argument = node.text == "argument" || (in_event && is_argument_name(node.text));
    type = is_argument ? InstanceType::Argument : InstanceType::Builtin;
  } else if (!builtin && shared_.global_variables.contains(node.text)) {
    type = InstanceType::Global;
  }
  return make_variable(node.position, node.text, type);
}

Node Resolver::argument(Position position, std::size_t index, InstanceType scope) const {
  constexpr std::size_t numbered_arguments = 16;
  if (index < numbered_arguments) {
    return make_variable(position, fmt::format("argument{}", index), scope);
  }
  return make_node(Kind::Index, position,
                   make_variable(position, "argument", InstanceType::Argument),
                   make_number(position, static_cast<double>(index)));
}

std::optional<Node> Resolver::declared_variable(const Node& node) {
  const Scope& current = scope();
  if (current.locals.contains(node.text)) {
    return make_variable(node.position, node.text, InstanceType::Local);
  }
  const auto parameter = std::ranges::find(current.parameters, node.text);
  if (parameter != current.parameters.end()) {
    return argument(node.position, parameter - current.parameters.begin(), InstanceType::Argument);
  }
  const auto outer = std::ranges::find(parameters, node.text);
  if (scopes_.size() == 1 && outer != parameters.end()) {
    const std::string name = fmt::format("argument{}", outer - parameters.begin());
    return variable(make_named(Kind::Name, node.position, name));
  }
  const auto declared = current.statics.find(node.text);
  if (declared != current.statics.end() &&
      (declared->second <= node.position || (is_lenient && dialect_.version.at_least(2024, 2)))) {
    return make_variable(node.position, node.text, InstanceType::Static);
  }
  return std::nullopt;
}

std::optional<Node> Resolver::constant(const Node& node) const {
  if (node.text == "true" || node.text == "false") {
    return make_boolean(node.position, node.text == "true");
  }
  if (const std::optional<Asset> asset = names_.asset(node.text)) {
    if (const std::optional<std::int32_t> reference = names_.reference_to(*asset)) {
      return Node{.kind = Kind::AssetReference, .position = node.position, .integer = *reference};
    }
    return make_number(node.position, asset->index);
  }
  if (const std::optional<double> value = names_.constant(node.text)) {
    return make_number(node.position, *value);
  }
  return std::nullopt;
}

std::optional<Node> Resolver::function_named(const Node& node) const {
  const auto [first, last] = named_functions_.equal_range(node.text);
  const bool has_foresight = kind_ != EntryKind::Event || dialect_.event_foresight;
  const std::size_t innermost = scopes_.size() - (scopes_.back().in_header ? 2 : 1);
  for (std::size_t depth = innermost + 1; first != last && depth-- > 0;) {
    const bool is_visible = depth == innermost || dialect_.outer_functions_visible ||
                            (depth == 0 && kind_ == EntryKind::GlobalScript);
    for (auto found = first; is_visible && found != last; ++found) {
      if (program_.functions[found->second].parent == scopes_[depth].function &&
          (has_foresight || is_declared_[found->second])) {
        Node own = make_named(Kind::OwnFunction, node.position, node.text);
        own.integer = found->second;
        return own;
      }
    }
  }
  const std::optional<KnownFunction> known = names_.function(node.text);
  if (!known || (!known->is_script && is_tried_in_vain(node.text))) {
    return std::nullopt;
  }
  return make_named(Kind::FunctionName, node.position, known->symbol);
}

// To GameMaker, a function that its release lacks is a variable that nothing has set. Libraries
// find out what the release has by naming it in `try`, so there Windlass does not help out.
bool Resolver::is_tried_in_vain(const std::string& function) const {
  return is_lenient && names_.is_absent_builtin(function) &&
         std::ranges::find(scopes_.back().enclosures, Enclosure::Type::Try, &Enclosure::type) !=
             scopes_.back().enclosures.end();
}

const EnumDeclaration* Resolver::find_enum(const std::string& name) const {
  const auto own = std::ranges::find(program_.enums, name, &EnumDeclaration::name);
  if (own != program_.enums.end()) {
    return &*own;
  }
  const auto found = shared_.enums.find(name);
  return found == shared_.enums.end() ? nullptr : found->second;
}

std::optional<Node> Resolver::enum_member(const Node& member) {
  const EnumDeclaration* declaration =
      member[0].is(Kind::Name) ? find_enum(member[0].text) : nullptr;
  if (declaration == nullptr) {
    const std::optional<double> builtin = member[0].is(Kind::Name) && !declared_variable(member[0])
                                              ? names_.constant(member[0].text + '.' + member.text)
                                              : std::nullopt;
    return builtin ? std::optional(make_int64(member.position, truncate_to_int64(*builtin)))
                   : std::nullopt;
  }
  const std::vector<Node>& members = declaration->members;
  const auto found = std::ranges::find(members, member.text, &Node::text);
  std::int64_t value = 0;
  if (found != members.end()) {
    value = enum_value(*declaration, found - members.begin(), member.position);
  } else if (declared_variable(member[0]) || names_.variable_slot(member[0].text)) {
    return std::nullopt;
  } else {
    NearNames similar(member.text);
    for (const Node& known : members) {
      similar.consider(known.text);
    }
    report(member.position,
           fmt::format("the enum '{}' has no member '{}'", declaration->name, member.text),
           similar.best());
  }
  return dialect_.long_enums ? make_int64(member.position, value)
                             : make_number(member.position, static_cast<double>(value));
}

std::int64_t Resolver::enum_value(const EnumDeclaration& declaration, std::size_t member,
                                  Position use) {
  constexpr std::size_t deepest_enums = 32;
  std::vector<std::int64_t>& values = shared_.enum_values[&declaration];
  if (member < values.size()) {
    return values[member];
  }
  if (std::ranges::find(open_enums_, &declaration) != open_enums_.end() ||
      open_enums_.size() == deepest_enums) {
    report(use, fmt::format("the value of '{}.{}' is not known at this point", declaration.name,
                            declaration.members[member].text));
    return 0;
  }
  const bool is_foreign = std::ranges::none_of(
      program_.enums, [&](const EnumDeclaration& own) { return &own == &declaration; });
  const std::size_t earlier_faults = faults.size(), earlier_warnings = warnings.size();
  open_enums_.push_back(&declaration);
  while (values.size() <= member) {
    const Node& field = declaration.members[values.size()];
    std::int64_t value = values.empty() || values.back() == INT64_MAX ? 0 : values.back() + 1;
    if (!field.children.empty()) {
      const Node given = expression(field[0]);
      if (given.is(Kind::Number) || given.is(Kind::Boolean)) {
        value = truncate_to_int64(given.real);
      } else if (given.is(Kind::Int64) || given.is(Kind::AssetReference)) {
        value = given.is(Kind::Int64) ? given.integer : given.integer & 0xFFFFFF;
      } else if (is_lenient && given.is(Kind::Variable) && is_of_platform(given.text)) {
        warnings.emplace_back(field.position,
                              fmt::format("the value of '{}' is not known", given.text));
      } else {
        report(field.position, fmt::format("the value of '{}.{}' must be a constant number",
                                           declaration.name, field.text));
      }
    }
    values.push_back(value);
  }
  open_enums_.pop_back();
  // Positions in another source mean nothing in this one.
  for (std::size_t i = earlier_warnings; is_foreign && i < warnings.size(); ++i) {
    warnings[i].position = use;
  }
  for (std::size_t i = earlier_faults; is_foreign && i < faults.size(); ++i) {
    faults[i].position = use;
  }
  return values[member];
}

// GML lets any name be a variable, so only one that nothing gives a value, and that is very like a
// known one, counts as a mistake.
void Resolver::check_spelling(const Node& name, bool is_called) {
  constexpr std::size_t shortest_suspect = 4;
  const std::string& text = name.text;
  const bool must_exist = is_called && !dialect_.modern;
  if (allow_unknown_names_ || (is_lenient && (!is_called || is_of_platform(text))) ||
      is_tried_in_vain(text) ||
      (!must_exist &&
       (text.size() < shortest_suspect || names_.builtin_variable(text) ||
        shared_.given.all.contains(text) || shared_.global_variables.contains(text) ||
        (!is_lenient && names_.mentions(text))))) {
    return;
  }
  NearNames similar(text);
  for (const std::string_view known : is_called ? names_.function_names() : names_.value_names()) {
    similar.consider(known);
  }
  for (const FunctionInfo& function : program_.functions) {
    similar.consider(function.name);
  }
  for (const std::string& local : scope().locals) {
    similar.consider(local);
  }
  if (is_lenient && !must_exist) {
    warnings.emplace_back(name.position, fmt::format("there is no function '{}'", text),
                          similar.best());
  } else if (must_exist || !similar.best().empty()) {
    report(name.position,
           is_called ? fmt::format("there is no function '{}'", text)
                     : fmt::format("nothing gives '{}' a value", text),
           similar.best());
  }
}

// Runners shrug at a wrong count, and older releases took other counts, so this is only a warning.
void Resolver::check_argument_count(const Node& call) {
  if (!call[0].is(Kind::FunctionName) || is_lenient) {
    return;
  }
  const formats::OfficialFunction* function = formats::find_official_function(call[0].text);
  const std::size_t count = call.children.size() - 1;
  if (function == nullptr || function->name.starts_with("@@") ||
      names_.function(call[0].text).value_or(KnownFunction()).is_script) {
    return;
  }
  if (count < function->required_arguments()) {
    warnings.emplace_back(call.position,
                          fmt::format("'{}' needs {} arguments, and is given {}", function->name,
                                      function->required_arguments(), count));
  } else if (count > function->parameters.size() && function->rest.text.empty()) {
    warnings.emplace_back(call.position,
                          fmt::format("'{}' takes {} arguments, and is given {}", function->name,
                                      function->parameters.size(), count));
  }
}

void Resolver::declare_local(const Node& field) {
  const bool is_builtin = !dialect_.modern && names_.builtin_variable(field.text);
  if (!is_lenient && (is_builtin || constant(field)) && !names_.is_local_somewhere(field.text)) {
    report(field.position, fmt::format("'{}' is {}, and cannot be a local variable", field.text,
                                       is_builtin ? "a built-in variable" : "a constant"));
  }
  scope().locals.insert(field.text);
}

}  // namespace windlass::tools::compiler
