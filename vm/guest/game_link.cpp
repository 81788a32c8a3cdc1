#include "vm/guest/game_link.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include "formats/datawin/game_data.h"
#include "vm/core/builtins.h"
#include "vm/core/confinement.h"
#include "vm/core/function.h"
#include "vm/core/heap.h"
#include "vm/core/host.h"

namespace windlass::vm {
namespace {

constexpr std::size_t steps_for_a_variable = 20;
constexpr std::size_t steps_for_a_call = 100;
constexpr std::size_t longest_guest_name = 255;
constexpr std::size_t most_guest_statics = 4096;
constexpr std::int32_t highest_guest_index = 31999;

/// Refuses the built-ins that read the environment or files, that wait, or that keep a function to
/// be called once the guest has returned.
void check_guest_may_call(std::string_view builtin) {
  constexpr auto prefixes = std::to_array<std::string_view>({"environment_",
                                                             "parameter_",
                                                             "clipboard_",
                                                             "file_",
                                                             "ini_",
                                                             "directory_",
                                                             "buffer_load",
                                                             "buffer_save",
                                                             "ds_map_secure_",
                                                             "load_csv",
                                                             "zip_",
                                                             "md5_file",
                                                             "sha1_file",
                                                             "sleep",
                                                             "keyboard_wait",
                                                             "get_string",
                                                             "get_integer",
                                                             "get_open_filename",
                                                             "get_save_filename",
                                                             "show_message",
                                                             "show_question",
                                                             "call_later",
                                                             "time_source_create",
                                                             "time_source_reconfigure",
                                                             "exception_unhandled_handler",
                                                             "layer_script_",
                                                             "timeline_moment_add_script"});
  if (std::ranges::any_of(prefixes, [&](auto prefix) { return builtin.starts_with(prefix); })) {
    raise("a guest may not call {}", builtin);
  }
}

/// Confines a guest for as long as it lives.
class ConfinedCall {
 public:
  ConfinedCall(Host& host, const Activation& guest)
      : confinement_(host.machine_state<Confinement>()),
        outer_(std::exchange(confinement_.confined, &guest)) {
    confinement_.check = check_guest_may_call;
  }
  ~ConfinedCall() { confinement_.confined = outer_; }
  ConfinedCall(const ConfinedCall&) = delete;
  ConfinedCall& operator=(const ConfinedCall&) = delete;

 private:
  Confinement& confinement_;
  const Activation* outer_;
};

std::optional<std::int32_t> parse_guest_index(std::string_view digits) {
  std::int32_t number = 0;
  const char* end = digits.data() + digits.size();
  const auto parsed = std::from_chars(digits.data(), end, number);
  return parsed.ec == std::errc() && parsed.ptr == end && number >= 0 ? std::optional(number)
                                                                      : std::nullopt;
}

/// The built-in array, such as `alarm`, that a name means in this context.
const BuiltinVariable* find_builtin_array(const Context& context, std::string_view name) {
  const BuiltinVariable* variable = context.host.builtins().find_variable(name);
  const bool applies = variable != nullptr && variable->is_array &&
                       (!variable->per_instance || context.self->type == Object::Type::Instance);
  return applies ? variable : nullptr;
}

Value instance_as_id(const Value& value) {
  const bool is_instance = value.is_object() && value.as_object().type == Object::Type::Instance;
  return is_instance ? Value(value.to_real()) : value;
}

}  // namespace

GameLink::GameLink(Activation& activation, Arguments arguments, GuestStatics& statics, Meter& meter)
    : activation_(activation),
      context_(activation.context()),
      arguments_(arguments.begin(), arguments.end()),
      statics_(statics),
      meter_(meter) {
  std::ranges::transform(arguments_, arguments_.begin(), instance_as_id);
}

GameLink::Name GameLink::parse_name(std::string_view text) {
  if (text.size() > longest_guest_name) {
    raise("a variable's name is longer than {} bytes", longest_guest_name);
  }
  Name name{.variable = text};
  if (const std::size_t dot = text.find('.'); dot != std::string_view::npos) {
    name = {text.substr(0, dot), text.substr(dot + 1)};
  }
  const std::size_t bracket = name.variable.find('[');
  if (bracket != std::string_view::npos && name.variable.ends_with(']')) {
    name.index =
        parse_guest_index(name.variable.substr(bracket + 1, name.variable.size() - bracket - 2));
    if (!name.index || *name.index > highest_guest_index) {
      raise("the index in \"{}\" is not a number from 0 to {}", text, highest_guest_index);
    }
    name.variable = name.variable.substr(0, bracket);
  }
  if (name.variable.empty() || name.variable.find_first_of(".[] ") != std::string_view::npos) {
    raise("\"{}\" is not the name of a variable", text);
  }
  return name;
}

Context GameLink::context_of(std::string_view scope) const {
  if (scope.empty() || scope == "self") {
    return context_;
  }
  if (scope == "other") {
    return {host(), context_.other, context_.self};
  }
  if (scope == "global") {
    return host().global_context();
  }
  Object* owner = nullptr;
  if (scope == "target") {
    if (!target_.is_object() && !target_.is_number()) {
      raise("target is {}, not an instance or an object", describe_kind(target_));
    }
    owner = target_.is_object() ? &target_.as_object() : host().first_instance(target_.to_int32());
  } else {
    const auto& objects = host().data().objects;
    const auto found = std::ranges::find(objects, scope, &formats::Object::name);
    if (found == objects.end()) {
      raise("\"{}\" is not self, other, global, static, target or an object", scope);
    }
    owner = host().first_instance(static_cast<std::int32_t>(found - objects.begin()));
  }
  if (owner == nullptr) {
    raise("there is no instance of {}", scope);
  }
  return {host(), owner, context_.self};
}

std::optional<Value> GameLink::call_variable(const Name& name) const {
  constexpr std::string_view argument = "argument";
  if (!name.scope.empty()) {
    return std::nullopt;
  }
  if (name.variable == "target") {
    return target_;
  }
  if (name.variable == "argument_count") {
    return Value(arguments_.size());
  }
  if (name.variable == argument) {
    meter_.spend(arguments_.size());
    return Value::array(arguments_);
  }
  if (name.variable.starts_with(argument)) {
    if (const auto number = parse_guest_index(name.variable.substr(argument.size()))) {
      const auto index = static_cast<std::size_t>(*number);
      return index < arguments_.size() ? arguments_[index] : Value();
    }
  }
  return std::nullopt;
}

Value GameLink::read_whole(const Name& name) const {
  if (std::optional<Value> value = call_variable(name)) {
    return std::move(*value);
  }
  if (name.scope == "static") {
    const auto found = statics_.find(name.variable);
    return found == statics_.end() ? Value(0) : found->second;
  }
  return host().get_variable(context_of(name.scope), host().symbols.intern(name.variable));
}

void GameLink::write_whole(const Name& name, const Value& value) {
  if (name.scope.empty() && name.variable == "target") {
    target_ = value;
  } else if (call_variable(name)) {
    raise("{} cannot be assigned", name.variable);
  } else if (name.scope == "static") {
    if (statics_.size() >= most_guest_statics && !statics_.contains(name.variable)) {
      raise("a program may keep at most {} static variables", most_guest_statics);
    }
    statics_[std::string(name.variable)] = value;
  } else {
    host().set_variable(context_of(name.scope), host().symbols.intern(name.variable), value);
  }
}

Value GameLink::get(std::string_view name) { return instance_as_id(read(name)); }

Value GameLink::read(std::string_view text) {
  meter_.spend(steps_for_a_variable);
  const Name name = parse_name(text);
  if (name.index && name.scope != "static") {
    Context context = context_of(name.scope);
    if (const BuiltinVariable* builtin = find_builtin_array(context, name.variable)) {
      return builtin->get(context, *name.index);
    }
  }
  Value whole = read_whole(name);
  if (whole.kind() == Kind::Unset) {
    raise("the variable {} is not set", text);
  }
  if (!name.index) {
    return whole;
  }
  const auto index = static_cast<std::size_t>(*name.index);
  if (!whole.is_array() || index >= whole.as_array().items.size()) {
    raise("there is no element {}", text);
  }
  return whole.as_array().items[index];
}

Value GameLink::with_element(const Value& whole, std::size_t index, const Value& element) {
  const bool in_place =
      whole.is_array() && host().behaviour.array_copy == Behaviour::ArrayCopy::Never;
  Value changed = in_place ? whole : Value::array({});
  Array& array = changed.as_array();
  if (whole.is_array() && !in_place) {
    array.items = whole.as_array().items;
    array.more_rows = whole.as_array().more_rows;
  }
  const std::size_t paid_for = in_place ? array.items.size() : 0;
  array.items.resize(std::max(array.items.size(), index + 1), Value(0));
  array.items[index] = element;
  host().heap().note_store(array, element);
  meter_.spend(array.items.size() - paid_for);
  return changed;
}

void GameLink::set(std::string_view text, const Value& value) {
  meter_.spend(steps_for_a_variable);
  const Name name = parse_name(text);
  if (!name.index) {
    write_whole(name, value);
    return;
  }
  if (name.scope != "static") {
    Context context = context_of(name.scope);
    if (const BuiltinVariable* builtin = find_builtin_array(context, name.variable)) {
      if (builtin->set == nullptr) {
        raise("{} cannot be assigned", name.variable);
      }
      builtin->set(context, *name.index, value);
      return;
    }
  }
  write_whole(name, with_element(read_whole(name), static_cast<std::size_t>(*name.index), value));
}

Value GameLink::call(std::string_view name, Arguments arguments) {
  meter_.spend(steps_for_a_call);
  Function& function = host().functions().named(name);
  if (function.origin == Function::Origin::Missing) {
    check_guest_may_call(name);
  }
  const ConfinedCall confined(host(), activation_);
  return instance_as_id(host().call(function, context_, arguments));
}

bool GameLink::report_step() {
  constexpr std::uint32_t slices_between_polls = 256;
  if (++slices_ % slices_between_polls == 0 && host().supervisor != nullptr) {
    host().supervisor->on_poll(activation_);
  }
  Observer* observer = host().observer;
  if (observer != nullptr) {
    observer->on_step(activation_);
  }
  return observer != nullptr;
}

bool GameLink::report_breakpoint() {
  Observer* observer = host().observer;
  if (observer != nullptr) {
    observer->on_breakpoint(activation_);
  }
  return observer != nullptr;
}

std::int32_t to_fixed_point(double number, std::int32_t scale) {
  const double scaled = std::round(number * scale);
  return std::isnan(scaled)
             ? 0
             : static_cast<std::int32_t>(std::clamp<double>(scaled, INT32_MIN, INT32_MAX));
}

}  // namespace windlass::vm
