#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "formats/base/id.h"
#include "vm/core/behaviour.h"
#include "vm/core/context.h"
#include "vm/core/object.h"

// Functions, methods and statics.
//
// A struct is an Object of type Struct. `new F()` gives it F's Statics as its prototype, and those
// have the Statics of F's parent as theirs. A struct literal has no prototype.
namespace windlass::vm {

class Program;
struct BuiltinFunction;
namespace gml {
struct Routine;
}

/// Anything that can be called. It lives as long as its host, and at one address.
struct Function {
  enum class Origin : std::uint8_t {
    /// An entry of the game's code.
    Own,
    Builtin,
    /// Part of a native extension, which the sandbox withholds.
    Native,
    Missing,
  };

  Origin origin = Origin::Missing;
  bool is_constructor = false;
  /// Whether the initialisers of its statics have run.
  bool statics_ready = false;
  /// Of a Native function.
  bool returns_string = false;
  /// The number that stands for it in a script.
  std::int32_t index = -1;
  /// The lowered code, once it is known that a call may go straight there.
  const gml::Routine* routine = nullptr;
  /// The most variables that a struct which it constructed has had.
  std::uint32_t expected_variables = 0;

  /// Of an Own function, the name of its entry.
  std::string name;
  CodeId code;
  const BuiltinFunction* builtin = nullptr;
  /// Null until `FunctionTable::statics` is asked for them.
  Ref<Object> statics;
  /// Of a built-in whose result is a typed reference. Zero for any other.
  ReferenceKind result_kind{};
};

/// A function with the `self` that it runs in. `Host::make_method` makes one.
class Method final : public Object {
 public:
  Method(Function& callee, Object* bound) : Object(Type::Method), function(&callee), self(bound) {}

  Function* function;
  /// Null for a method that runs in its caller's scope.
  Ref<Object> self;
};

/// The static variables of a function.
class Statics final : public Object {
 public:
  explicit Statics(Function& owner) : Object(Type::Struct, Role::Statics), function(&owner) {}

  Function* function;
};

/// A struct whose variable `ref` is an object for as long as something else holds that.
class WeakReference final : public Object {
 public:
  explicit WeakReference(Object* object);

  Object* target() const { return anchor_ ? anchor_->target : nullptr; }
  void transfer(Archive& archive) override;

 private:
  void watch(Object* object);

  Ref<WeakAnchor> anchor_;
};

/// Null unless the value is a method.
inline Method* as_method(const Value& value) {
  return value.is_object() && value.as_object().type == Object::Type::Method
             ? static_cast<Method*>(&value.as_object())
             : nullptr;
}

/// The constructor that made a struct, or null.
const Function* constructor_of(const Object& object);

/// The name as the game's author wrote it: without "gml_Script_".
std::string_view short_name(const Function& function);

/// A host's functions, by each of the ways in which a script can name one.
class FunctionTable {
 public:
  explicit FunctionTable(Host& host);
  ~FunctionTable();

  /// Raises an error if the game has no such entry.
  Function& of_entry(CodeId entry);
  /// Null for a script that does not exist or has no code. A script's number in GML is `index`.
  Function* of_script(ScriptId script);
  /// The game's own script or function, else a built-in, else an extension's, else a Missing one.
  Function& named(std::string_view name);
  /// As `named`, but null unless that is the game's own or a built-in.
  Function* find(std::string_view name);
  /// What a method or a number stands for, or null.
  Function* of_value(const Value& callee);
  Object& statics(Function& function);

  /// The program that runs an entry, loaded on first use.
  Program& program(CodeId entry);

 private:
  friend class Host;

  void bind(CodeId entry, std::unique_ptr<Program> program);
  void data_replaced(const formats::GameData& old_data);
  /// Frees the programs that were replaced. No script may be running.
  void drop_retired();
  void drop_statics();
  void transfer(Archive& archive);

  struct Storage;
  std::unique_ptr<Storage> storage_;
};

}  // namespace windlass::vm
