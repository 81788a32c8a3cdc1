#include "vm/core/function.h"

#include <map>
#include <vector>

#include "formats/datawin/game_data.h"
#include "vm/core/archive.h"
#include "vm/core/backends.h"
#include "vm/core/builtins.h"
#include "vm/core/checked_builtin.h"
#include "vm/core/heap.h"
#include "vm/core/name_resolver.h"
#include "vm/core/reference.h"
#include "vm/core/script_backend.h"

namespace windlass::vm {
namespace {

// From GameMaker 2.3 a function's number tells its sort. Only the scripts' range is GameMaker's.
/// The runner's built-ins have small numbers, and libraries find them by trying all below 10000. So
/// they also answer to numbers from here, unless the game has a script of that number.
constexpr std::int32_t first_builtin_alias = 5000;
constexpr std::int32_t first_builtin_index = 20000;
constexpr std::int32_t first_absent_index = 50000;
constexpr std::int32_t first_script_index = 100000;
constexpr std::int32_t first_entry_index = 1000000;

bool has_same_code(const formats::GameData& before, const formats::GameData& after, CodeId entry) {
  if (!entry.within(before.code) || !entry.within(after.code)) {
    return false;
  }
  const formats::CodeEntry& old_entry = before.code[entry.index()];
  const formats::CodeEntry& new_entry = after.code[entry.index()];
  return old_entry.replacement == new_entry.replacement &&
         old_entry.bytecode.bytes().data() == new_entry.bytecode.bytes().data();
}

}  // namespace

struct FunctionTable::Storage {
  struct Entry {
    std::unique_ptr<Function> function;
    std::unique_ptr<Program> program;
    bool is_bound = false;
  };

  explicit Storage(Host& owner) : host(owner) {}

  const NameResolver& names() {
    if (!resolver) {
      resolver = std::make_unique<NameResolver>(host.data(), host.builtins());
    }
    return *resolver;
  }

  Entry& entry(CodeId id) {
    if (!id.within(host.data().code)) {
      raise("the game has no code entry {}", id.value);
    }
    if (id.index() >= entries.size()) {
      entries.resize(host.data().code.size());
    }
    return entries[id.index()];
  }

  void describe(Function& function) {
    const ScriptId script = names().script_of(function.code);
    function.name = host.data().code[function.code.index()].name;
    function.is_constructor = script && host.data().scripts[script.index()].is_constructor;
    function.index = script ? script.value + (host.behaviour.modern_values ? first_script_index : 0)
                            : first_entry_index + function.code.value;
  }

  Function& of_builtin(const BuiltinFunction& builtin) {
    const auto position = static_cast<std::int32_t>(&builtin - host.builtins().functions().data());
    Function& function = builtins[position];
    if (function.builtin == nullptr) {
      function.origin = Function::Origin::Builtin;
      function.index = first_builtin_index + position;
      function.name = builtin.name;
      function.result_kind = kind_of_result(host, builtin.name);
      std::unique_ptr<CheckedBuiltin> checked = CheckedBuiltin::make(builtin, host);
      function.builtin =
          checked ? &checked_builtins.emplace_back(std::move(checked))->function() : &builtin;
    }
    return function;
  }

  Function& of_absent(std::string_view name, const Resolution& resolution) {
    const auto [place, is_new] = absent.try_emplace(std::string(name));
    Function& function = place->second;
    if (is_new) {
      function.name = name;
      function.index = first_absent_index + static_cast<std::int32_t>(absent_in_order.size());
      absent_in_order.push_back(&function);
    }
    function.origin = resolution.origin;
    function.returns_string = resolution.returns_string;
    return function;
  }

  void retire(Entry& replaced) {
    if (replaced.program) {
      retired.push_back(std::move(replaced.program));
    }
    if (replaced.function) {
      replaced.function->routine = nullptr;
    }
    replaced.is_bound = false;
  }

  Host& host;
  std::unique_ptr<NameResolver> resolver;
  std::vector<Entry> entries;
  std::map<std::int32_t, Function> builtins;
  std::vector<std::unique_ptr<CheckedBuiltin>> checked_builtins;
  std::map<std::string, Function> absent;
  std::vector<Function*> absent_in_order;
  /// Replaced programs, which may still be running.
  std::vector<std::unique_ptr<Program>> retired;
};

FunctionTable::FunctionTable(Host& host) : storage_(std::make_unique<Storage>(host)) {}

FunctionTable::~FunctionTable() = default;

Function& FunctionTable::of_entry(CodeId entry) {
  std::unique_ptr<Function>& function = storage_->entry(entry).function;
  if (!function) {
    function = std::make_unique<Function>();
    function->origin = Function::Origin::Own;
    function->code = entry;
    storage_->describe(*function);
  }
  return *function;
}

Function* FunctionTable::of_script(ScriptId script) {
  const CodeId entry = storage_->names().entry_of(script);
  return entry ? &of_entry(entry) : nullptr;
}

Function& FunctionTable::named(std::string_view name) {
  const Resolution resolution = storage_->names().resolve(name);
  switch (resolution.origin) {
    case Function::Origin::Own: return of_entry(resolution.code);
    case Function::Origin::Builtin: return storage_->of_builtin(*resolution.builtin);
    default: return storage_->of_absent(name, resolution);
  }
}

Function* FunctionTable::find(std::string_view name) {
  const Function::Origin origin = storage_->names().resolve(name).origin;
  return origin == Function::Origin::Own || origin == Function::Origin::Builtin ? &named(name)
                                                                                : nullptr;
}

Function* FunctionTable::of_value(const Value& callee) {
  if (const Method* method = as_method(callee)) {
    return method->function;
  }
  if (!callee.is_number()) {
    return nullptr;
  }
  const Host& host = storage_->host;
  std::int32_t index = callee.to_int32();
  if (host.behaviour.modern_values && index >= first_builtin_alias && index < first_builtin_index &&
      !ScriptId(index).within(host.data().scripts)) {
    index += first_builtin_index - first_builtin_alias;
  }
  if (index >= first_entry_index) {
    const CodeId entry(index - first_entry_index);
    return entry.within(host.data().code) ? &of_entry(entry) : nullptr;
  }
  if (index < first_builtin_index || !host.behaviour.modern_values) {
    return of_script(ScriptId(index));
  }
  if (index >= first_script_index) {
    return of_script(ScriptId(index - first_script_index));
  }
  if (index >= first_absent_index) {
    const auto position = static_cast<std::size_t>(index - first_absent_index);
    const std::vector<Function*>& absent = storage_->absent_in_order;
    return position < absent.size() ? absent[position] : nullptr;
  }
  const auto position = static_cast<std::size_t>(index - first_builtin_index);
  const std::span<const BuiltinFunction> builtins = host.builtins().functions();
  return position < builtins.size() ? &storage_->of_builtin(builtins[position]) : nullptr;
}

Object& FunctionTable::statics(Function& function) {
  if (!function.statics) {
    function.statics = new Statics(function);
    storage_->host.heap().watch(*function.statics);
  }
  return *function.statics;
}

Program& FunctionTable::program(CodeId entry) {
  if (!storage_->entry(entry).program) {
    const ProgramSource source{storage_->host.data().code[entry.index()].name, entry, {}};
    std::unique_ptr<Program> loaded = find_backend("gml")->load(storage_->host, source);
    storage_->entry(entry).program = std::move(loaded);
  }
  return *storage_->entry(entry).program;
}

void FunctionTable::bind(CodeId entry, std::unique_ptr<Program> program) {
  Storage::Entry& replaced = storage_->entry(entry);
  storage_->retire(replaced);
  replaced.is_bound = program != nullptr;
  replaced.program = std::move(program);
}

void FunctionTable::data_replaced(const formats::GameData& old_data) {
  const formats::GameData& data = storage_->host.data();
  storage_->resolver.reset();
  for (std::size_t i = 0; i < storage_->entries.size(); ++i) {
    Storage::Entry& entry = storage_->entries[i];
    const bool is_same = has_same_code(old_data, data, CodeId::at(i));
    // Even unchanged code is lowered again: its strings, or what its names mean, may be new.
    if (!entry.is_bound || !is_same) {
      storage_->retire(entry);
    }
    if (entry.function && i < data.code.size()) {
      storage_->describe(*entry.function);
    }
  }
}

void FunctionTable::drop_retired() { storage_->retired.clear(); }

void FunctionTable::drop_statics() {
  for (auto& [name, function] : storage_->absent) {
    function.statics = nullptr;
  }
  for (Storage::Entry& entry : storage_->entries) {
    if (entry.function) {
      entry.function->statics = nullptr;
      entry.function->statics_ready = false;
    }
  }
}

void FunctionTable::transfer(Archive& archive) {
  // Entries go by name, so that a state outlives a change to the game's code.
  std::vector<std::string> with_statics;
  std::vector<std::string> bound;
  std::vector<std::string> absent;
  if (archive.loading()) {
    drop_statics();
  }
  for (std::size_t i = 0; i < storage_->entries.size() && i < storage_->host.data().code.size();
       ++i) {
    const Storage::Entry& entry = storage_->entries[i];
    if (entry.function && (entry.function->statics || entry.function->statics_ready)) {
      with_statics.push_back(entry.function->name);
    }
    if (entry.is_bound) {
      bound.push_back(storage_->host.data().code[i].name);
    }
  }
  for (const Function* function : storage_->absent_in_order) {
    absent.push_back(function->name);
  }
  archive(with_statics, bound, absent);
  for (const std::string& name : absent) {
    named(name);
  }
  for (const std::string& name : with_statics) {
    Function& function = named(name);
    archive(function.statics_ready, function.statics);
  }
  for (const std::string& name : bound) {
    const CodeId entry = named(name).code;
    if (!entry || !storage_->entry(entry).is_bound) {
      archive.reject(fmt::format("it needs the mod that puts {} on another machine", name));
    }
    storage_->entry(entry).program->transfer(archive);
  }
}

WeakReference::WeakReference(Object* object) : Object(Type::Struct, Role::WeakReference) {
  watch(object);
}

void WeakReference::watch(Object* object) {
  if (object != nullptr && !object->weak_anchor) {
    object->weak_anchor = new WeakAnchor;
    object->weak_anchor->target = object;
  }
  anchor_ = object != nullptr ? object->weak_anchor : nullptr;
}

void WeakReference::transfer(Archive& archive) {
  Ref<Object> object = target();
  archive(object);
  watch(object.get());
}

const Function* constructor_of(const Object& object) {
  const Object* statics = object.prototype.get();
  return statics != nullptr && statics->role == Object::Role::Statics
             ? static_cast<const Statics*>(statics)->function
             : nullptr;
}

std::string_view short_name(const Function& function) {
  std::string_view name = function.name;
  if (name.starts_with(script_prefix)) {
    name.remove_prefix(script_prefix.size());
  }
  return name;
}

}  // namespace windlass::vm
