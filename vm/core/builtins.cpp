#include "vm/core/builtins.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <stdexcept>
#include <string>
#include <unordered_map>
#include <vector>

#include "vm/core/checked_builtin.h"
#include "vm/core/numeric_text.h"
#include "vm/core/permissions.h"

namespace windlass::vm {
namespace {

std::string describe_arity(const Binding& binding) {
  const int least = binding.min_arguments;
  const int most = binding.max_arguments;
  if (least != most && most != any_number_of_arguments) {
    return fmt::format("{} to {} arguments", least, most);
  }
  return fmt::format("{}{} argument{}", least == most ? "" : "at least ", least,
                     least == 1 ? "" : "s");
}

/// Functions or variables, each also under its American spelling.
template <typename Item>
struct Catalogue {
  void add(Item item) {
    if (!by_name.emplace(item.name, items.size()).second) {
      throw std::logic_error(fmt::format("the built-in {} is declared twice", item.name));
    }
    items.push_back(item);
    if (const std::size_t at = item.name.find("colour"); at != std::string_view::npos) {
      item.name = spellings.emplace_back(item.name).erase(at + 4, 1);
      add(item);
    }
  }

  const Item* find(std::string_view name) const {
    const auto found = by_name.find(name);
    return found != by_name.end() ? &items[found->second] : nullptr;
  }

  std::vector<Item> items;
  std::unordered_map<std::string_view, std::size_t> by_name;
  std::deque<std::string> spellings;
};

std::string describe_wrong_argument(const Value& value, std::size_t position,
                                    std::string_view wanted) {
  return fmt::format("argument {} is {}, not {}", position + 1, describe_kind(value), wanted);
}

void warn_of_argument(ErasedFunction body, Host& host, const std::string& fault) {
  const std::span<const BuiltinFunction> functions = host.builtins().functions();
  const auto found = std::ranges::find_if(
      functions, [&](const BuiltinFunction& function) { return function.binding.body == body; });
  warn_of_tolerated(host, found != functions.end() ? found->name : "a built-in", fault);
}

}  // namespace

const Value& detail::tolerate_as_number(ErasedFunction body, Host& host, const Value& value,
                                        std::size_t position, bool is_bool) {
  const bool is_tolerated =
      value.is_string() ? host.behaviour.words_count_as_zero && !leading_number(value.as_string())
                        : is_bool && value.is_undefined();
  if (!is_tolerated) {
    return value;
  }
  warn_of_argument(body, host,
                   describe_wrong_argument(value, position, is_bool ? "a boolean" : "a number"));
  static const Value zero(0);
  return zero;
}

Value detail::tolerate_as_string(ErasedFunction body, Host& host, const Value& value,
                                 std::size_t position) {
  if (!host.behaviour.numbers_count_as_text || (!value.is_number() && !value.is_undefined())) {
    reject_argument(value, position, "a string");
  }
  warn_of_argument(body, host, describe_wrong_argument(value, position, "a string"));
  if (value.is_undefined()) {
    return "undefined";
  }
  const double number = value.to_real();
  return fmt::format("{:.{}f}", number, number == std::floor(number) ? 0 : 2);
}

void reject_argument(const Value& value, std::size_t position, std::string_view wanted) {
  throw WrongArgument(describe_wrong_argument(value, position, wanted), position);
}

double convert_argument_to_real(const Value& value, std::size_t position) {
  if (value.is_number() || value.kind() == Kind::Pointer) {
    return value.to_real();
  }
  // Unlike an operator, a built-in takes a string only if it starts with a digit.
  if (value.is_string() && value.as_string()[0] >= '0' && value.as_string()[0] <= '9') {
    try {
      return value.to_real();
    } catch (const ScriptError&) {
      reject_argument(value, position, "a number");
    }
  }
  if (value.is_object() && value.as_object().type == Object::Type::Instance &&
      value.as_object().instance_number != 0) {
    return value.as_object().instance_number;
  }
  reject_argument(value, position, "a number");
}

Value BuiltinFunction::call(Context& context, Arguments arguments) const {
  try {
    if (arguments.size() < binding.min_arguments ||
        (arguments.size() > most_tolerated_arguments &&
         most_tolerated_arguments != any_number_of_arguments)) {
      raise("{} takes {}, not {}", name, describe_arity(binding), arguments.size());
    }
    if (arguments.size() > binding.max_arguments &&
        binding.max_arguments != any_number_of_arguments) {
      warn_of_tolerated(context.host, name,
                        fmt::format("it takes {}, not more", describe_arity(binding)));
      arguments = arguments.first(binding.max_arguments);
    }
    if (unavailable && !context.host.machine_state<Permissions>().topics.contains(topic)) {
      context.host.warn_once(fmt::format("{} is unavailable in the sandbox", name));
    }
    return binding.invoke(binding.body, context, arguments);
  } catch (ScriptError& error) {
    error.blame_builtin(name);
    throw;
  }
}

struct BuiltinTable::Storage {
  std::string_view topic;
  Catalogue<BuiltinFunction> functions;
  Catalogue<BuiltinVariable> variables;
  std::vector<TopicFactory> factories;
};

BuiltinTable::BuiltinTable() : storage_(std::make_unique<Storage>()) {}

BuiltinTable::BuiltinTable(BuiltinTable&&) noexcept = default;

BuiltinTable::~BuiltinTable() = default;

void BuiltinTable::begin_topic(std::string_view topic) { storage_->topic = topic; }

void BuiltinTable::add_binding(std::string_view name, const Binding& binding, bool unavailable) {
  storage_->functions.add({name, storage_->topic, binding, unavailable});
}

void BuiltinTable::add_alias(std::string_view name, std::string_view original) {
  const BuiltinFunction* function = find_function(original);
  if (function == nullptr) {
    throw std::logic_error(
        fmt::format("{} is an alias of {}, which is not declared", name, original));
  }
  storage_->functions.add({name, storage_->topic, function->binding, function->unavailable});
}

void BuiltinTable::add_variable(BuiltinVariable variable) {
  if (variable.topic.empty()) {
    variable.topic = storage_->topic;
  }
  storage_->variables.add(variable);
}

void BuiltinTable::add_factory(TopicFactory factory) {
  for (const TopicFactory& known : storage_->factories) {
    if (known.name == factory.name && known.index == factory.index) {
      return;
    }
    if (known.name == factory.name || known.index == factory.index) {
      throw std::logic_error(fmt::format("the state {} is declared twice", factory.name));
    }
  }
  storage_->factories.push_back(factory);
}

const BuiltinFunction* BuiltinTable::find_function(std::string_view name) const {
  return storage_->functions.find(name);
}

const BuiltinVariable* BuiltinTable::find_variable(std::string_view name) const {
  return storage_->variables.find(name);
}

std::span<const BuiltinFunction> BuiltinTable::functions() const {
  return storage_->functions.items;
}

std::span<const BuiltinVariable> BuiltinTable::variables() const {
  return storage_->variables.items;
}

std::span<const TopicFactory> BuiltinTable::topic_factories() const { return storage_->factories; }

}  // namespace windlass::vm
