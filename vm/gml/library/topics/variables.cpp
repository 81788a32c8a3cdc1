// Variables by name: of structs, of instances and of the global scope.

#include <algorithm>
#include <map>
#include <unordered_map>
#include <vector>

#include "vm/core/archive.h"
#include "vm/core/builtins.h"
#include "vm/core/function.h"
#include "vm/core/heap.h"
#include "vm/core/name_order.h"
#include "vm/core/numeric_text.h"
#include "vm/gml/library/text_argument.h"
#include "vm/gml/tolerance.h"

namespace windlass::vm {
namespace {

constexpr int self_target = -1;
constexpr int other_target = -2;
constexpr int global_target = -5;

/// Null for an instance that does not exist.
Object* owner_of_variables(Context& context, const Value& target) {
  if (target.is_object()) {
    return &target.as_object();
  }
  if (!target.is_number()) {
    if (context.host.behaviour.modern_values &&
        !(target.is_string() && leading_number(target.as_string()))) {
      raise_if_caught(context.host,
                      fmt::format("{} is neither a struct nor an instance", describe_kind(target)));
    }
    return nullptr;
  }
  switch (const std::int32_t number = target.to_int32()) {
    case self_target: return context.self;
    case other_target: return context.other;
    case global_target: return &context.host.globals();
    default: return context.host.first_instance(number);
  }
}

/// None if no variable has such a name. Only asking does not add one, unless the name is built in.
Symbol known_name(Host& host, std::string_view name) {
  if (const std::optional<Symbol> symbol = host.symbols.find(name)) {
    return *symbol;
  }
  return name == "ref" || host.builtins().find_variable(name) != nullptr ? host.symbols.intern(name)
                                                                         : Symbol::None;
}

/// Unset if there is no such variable.
Value look_up_variable(Context& context, const Value& target, Symbol name) {
  Host& host = context.host;
  Object* owner = owner_of_variables(context, target);
  if (owner == nullptr || name == Symbol::None) {
    return Value::unset();
  }
  // These functions do not see the built-in variables that belong to no instance.
  const BuiltinVariable* builtin = host.builtin_variable(name);
  if (builtin != nullptr && !builtin->per_instance && host.behaviour.modern_values) {
    const Value* own = owner->find_inherited(name);
    return own != nullptr ? *own : Value::unset();
  }
  return host.get_variable({host, owner, context.other}, name);
}

Value get_by_symbol(Context& context, const Value& target, Symbol name) {
  const Value value = look_up_variable(context, target, name);
  return value.kind() == Kind::Unset ? Value() : value;
}

Value get_named(Context& context, const Value& target, const Text& name) {
  return name.view().empty() ? Value()
                             : get_by_symbol(context, target, known_name(context.host, name));
}

bool has_named(Context& context, const Value& target, const Text& name) {
  // The variables of an instance that is not active can be read, but are said not to exist.
  constexpr double first_id = 100000;
  if (target.is_number() && target.to_real() >= first_id) {
    std::vector<Ref<Object>> active;
    context.host.collect_instances(target.to_int32(), active);
    if (active.empty()) {
      return false;
    }
  }
  return look_up_variable(context, target, known_name(context.host, name)).kind() != Kind::Unset;
}

void set_by_symbol(Context& context, const Value& target, Symbol name, const Value& value) {
  Host& host = context.host;
  if (!target.is_object() && !target.is_number()) {
    reject_argument(target, 0, "a struct or an instance");
  }
  std::vector<Ref<Object>> owners;
  if (target.is_number()) {
    host.collect_instances(target.to_int32(), owners);
  }
  const auto assign = [&](Object* owner) {
    host.set_variable({host, owner, context.other}, name, value);
  };
  for (const Ref<Object>& owner : owners) {
    assign(owner.get());
  }
  if (Object* owner = owners.empty() ? owner_of_variables(context, target) : nullptr) {
    assign(owner);
  }
}

void set_named(Context& context, const Value& target, const Text& name, const Value& value) {
  if (name.view().empty() && context.host.behaviour.strict_operands) {
    raise_if_caught(context.host, "a variable is given an empty name");
  }
  set_by_symbol(context, target, intern_name(context.host, name), value);
}

void remove_by_symbol(Context& context, const Value& target, Symbol name) {
  Object* owner = owner_of_variables(context, target);
  if (owner != nullptr && name != Symbol::None) {
    owner->variables.erase(name);
  }
}

void remove_named(Context& context, const Value& target, const Text& name) {
  remove_by_symbol(context, target, known_name(context.host, name));
}

Value variable_names(Context& context, const Value& target) {
  std::vector<Value> names;
  if (const Object* owner = owner_of_variables(context, target)) {
    if (owner->role == Object::Role::WeakReference) {
      names.emplace_back("ref");
    }
    for (const Symbol symbol : ordered_names(context.host, *owner)) {
      names.emplace_back(context.host.symbols.name(symbol));
    }
  }
  return Value::array(std::move(names));
}

/// Copies arrays and structs down to a depth. What was shared or circular is so in the copy.
class Cloner {
 public:
  explicit Cloner(Host& host) : host_(host) {}

  Value clone(const Value& value, int depth) {
    if (!value.is_array() && !value.is_object()) {
      return value;
    }
    if (const auto known = copies_.find(value.as_integer()); known != copies_.end()) {
      return known->second;
    }
    if (depth < 0) {
      return value;
    }
    if (value.is_array()) {
      Value copy = copies_[value.as_integer()] = Value::array({});
      host_.heap().watch(copy.as_array());
      for (const Value& item : value.as_array().items) {
        copy.as_array().items.push_back(clone(item, depth - 1));
      }
      return copy;
    }
    if (const Method* method = as_method(value)) {
      return rebound(*method, value);
    }
    return value.as_object().type == Object::Type::Struct ? clone_struct(value, depth) : value;
  }

 private:
  Value clone_struct(const Value& value, int depth) {
    const Object& source = value.as_object();
    const Ref<Object> copy = host_.make_struct();
    copies_[value.as_integer()] = Value(*copy);
    copy->prototype = source.prototype;
    for (const Symbol name : source.variables.names()) {
      Value member = clone(*source.variables.find(name), depth - 1);
      copy->variables[name] = std::move(member);
    }
    return Value(*copy);
  }

  /// A method of a struct that was copied belongs to the copy.
  Value rebound(const Method& method, const Value& original) {
    const auto copy = method.self ? copies_.find(Value(*method.self).as_integer()) : copies_.end();
    return copy == copies_.end()
               ? original
               : Value(*host_.make_method(*method.function, &copy->second.as_object()));
  }

  Host& host_;
  std::unordered_map<std::int64_t, Value> copies_;
};

/// A name's hash is its number in name_order.h. In a save state of version 1 it was a position in
/// this list, which goes on being used once such a state has filled it.
class NameHashes : public Topic {
 public:
  explicit NameHashes(Host& host) : host_(host) {}

  std::size_t hash_of(const Text& name) {
    if (names_.empty()) {
      return host_.machine_state<NameNumbers>().number_of(host_.symbols.intern(name));
    }
    const auto [place, added] = hashes_.try_emplace(std::string(name.view()), names_.size());
    if (added) {
      names_.push_back(name.value());
    }
    return place->second;
  }

  Symbol name_of(int hash) const {
    const Symbol name = hash >= 0 && hash < std::ssize(names_)
                            ? host_.symbols.intern(Converter<Text>::from(names_[hash], 1))
                            : host_.machine_state<NameNumbers>().name_of(hash);
    if (name == Symbol::None) {
      raise("{} is not the hash of a name", hash);
    }
    return name;
  }

  void transfer(Archive& archive) override { archive(hashes_, names_); }

 private:
  Host& host_;
  std::map<std::string, std::uint64_t> hashes_;
  std::vector<Value> names_;
};

void declare_hashed_names(BuiltinTable& table) {
  table.add_topic_state<NameHashes>("name_hashes");
  table.add("variable_get_hash",
            [](NameHashes& all, const Text& name) { return all.hash_of(name); });
  table.add("struct_get_from_hash",
            [](Context& context, NameHashes& all, const Value& of, int hash) {
              return get_by_symbol(context, of, all.name_of(hash));
            });
  table.add("struct_set_from_hash",
            [](Context& context, NameHashes& all, const Value& of, int hash, const Value& value) {
              set_by_symbol(context, of, all.name_of(hash), value);
            });
  table.add("struct_exists_from_hash",
            [](Context& context, NameHashes& all, const Value& of, int hash) {
              return look_up_variable(context, of, all.name_of(hash)).kind() != Kind::Unset;
            });
  table.add("struct_remove_from_hash",
            [](Context& context, NameHashes& all, const Value& of, int hash) {
              remove_by_symbol(context, of, all.name_of(hash));
            });
}

template <typename Body>
void add_spellings(BuiltinTable& table, std::initializer_list<std::string_view> names, Body body) {
  for (const std::string_view name : names) {
    table.add(name, body);
  }
}

}  // namespace

void declare_variables(BuiltinTable& table) {
  add_spellings(table, {"variable_instance_get", "variable_struct_get", "struct_get"}, get_named);
  add_spellings(table, {"variable_instance_set", "variable_struct_set", "struct_set"}, set_named);
  add_spellings(table, {"variable_instance_exists", "variable_struct_exists", "struct_exists"},
                has_named);
  add_spellings(table, {"variable_struct_remove", "struct_remove"}, remove_named);
  add_spellings(table,
                {"variable_instance_get_names", "variable_struct_get_names", "struct_get_names"},
                variable_names);
  add_spellings(
      table, {"variable_instance_names_count", "variable_struct_names_count", "struct_names_count"},
      [](Context& context, const Value& target) {
        const Object* owner = owner_of_variables(context, target);
        return owner == nullptr ? -1 : static_cast<int>(owner->variables.size());
      });
  add_spellings(table, {"variable_struct_set_pre", "variable_instance_set_pre"},
                [](Context& context, const Value& target, const Text& name, const Value& value) {
                  set_named(context, target, name, value);
                  return value;
                });
  add_spellings(table, {"variable_struct_set_post", "variable_instance_set_post"},
                [](Context& context, const Value& target, const Text& name, const Value& value) {
                  Value before = get_named(context, target, name);
                  set_named(context, target, name, value);
                  return before;
                });
  table.add("variable_global_get", [](Context& context, const Text& name) {
    return get_named(context, Value(context.host.globals()), name);
  });
  table.add("variable_global_set", [](Context& context, const Text& name, const Value& value) {
    set_named(context, Value(context.host.globals()), name, value);
  });
  table.add("variable_global_exists", [](Host& host, const Text& name) {
    const std::optional<Symbol> symbol = host.symbols.find(name);
    return symbol && host.globals().variables.find(*symbol) != nullptr;
  });
  table.add("struct_foreach", [](Context& context, const Value& target, const Value& function) {
    const Value names = variable_names(context, target);
    for (const Value& name : names.as_array().items) {
      const Value arguments[] = {name, get_named(context, target, Text(name))};
      context.host.call(function, context, arguments);
    }
  });
  table.add("variable_clone", [](Host& host, const Value& value, std::optional<double> depth) {
    return Cloner(host).clone(value,
                              truncate_to_int32(std::clamp(depth.value_or(128), 0.0, 128.0)));
  });
  declare_hashed_names(table);
}

}  // namespace windlass::vm
