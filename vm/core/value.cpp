#include "vm/core/value.h"

#include "vm/core/errors.h"
#include "vm/core/limits.h"
#include "vm/core/numeric_text.h"
#include "vm/core/object.h"

namespace windlass::vm {
namespace {

/// Freeing a container frees what it holds. Below a certain depth that is put off, so that a long
/// chain is freed by a loop.
struct DeferredFrees {
  int depth = 0;
  Container* postponed = nullptr;
};

thread_local constinit DeferredFrees deferred_frees;

void delete_container(Container* container) {
  if (container->is_array) {
    delete static_cast<Array*>(container);
  } else {
    delete static_cast<Object*>(container);
  }
}

void destroy_container(Container* container) {
  constexpr int max_depth = 64;
  if (deferred_frees.depth >= max_depth) {
    container->unlink();
    container->previous = std::exchange(deferred_frees.postponed, container);
    return;
  }
  ++deferred_frees.depth;
  delete_container(container);
  while (deferred_frees.depth == 1 && deferred_frees.postponed != nullptr) {
    delete_container(std::exchange(deferred_frees.postponed, deferred_frees.postponed->previous));
  }
  --deferred_frees.depth;
}

std::uint64_t share(Counted* target) {
  ++target->references;
  return std::bit_cast<std::uint64_t>(target);
}

}  // namespace

void limits::check_string_bytes(std::size_t size) {
  if (size > string_bytes) {
    raise("a string of {} bytes is beyond the limit of {}", size, string_bytes);
  }
}

void limits::check_array_length(std::size_t length) {
  if (length > array_length) {
    raise("an array of {} elements is beyond the limit of {}", length, array_length);
  }
}

void String::append(std::string_view more) {
  limits::check_string_bytes(text.size() + more.size());
  hash = 0;
  text += more;
}

void destroy(Array* array) { destroy_container(array); }

void destroy(Object* object) { destroy_container(object); }

Ref<Array> make_array() { return new Array; }

Value::Value(std::string text) {
  limits::check_string_bytes(text.size());
  bits_ = share(new String{{}, 0, 0, 0, 0, std::move(text)});
  kind_ = Kind::String;
}

Value::Value(const Ref<Array>& array) : bits_(share(array.get())), kind_(Kind::Array) {}

Value::Value(Object& object) : bits_(share(&object)), kind_(Kind::Object) {}

Value Value::array(std::vector<Value> items) {
  const Ref<Array> array = make_array();
  array->items = std::move(items);
  return array;
}

void Value::free_counted(Counted* target, Kind kind) {
  if (kind == Kind::String) {
    delete static_cast<String*>(target);
  } else {
    destroy_container(static_cast<Container*>(target));
  }
}

double Value::convert_to_real() const {
  if (kind_ == Kind::Int32 || kind_ == Kind::Int64 || kind_ == Kind::Pointer) {
    return static_cast<double>(as_integer());
  }
  if (is_string()) {
    const std::string& text = as_string();
    if (const std::optional<double> number = leading_number(text)) {
      return *number;
    }
    raise("the string \"{}\" is not a number", std::string_view(text).substr(0, 40));
  }
  if (is_object() && as_object().instance_number != 0) {
    return as_object().instance_number;
  }
  raise("expected a number, but got {}", describe_kind(*this));
}

bool Value::convert_to_bool() const {
  switch (kind_) {
    case Kind::Undefined: return false;
    case Kind::Object: return true;
    case Kind::Pointer: return bits_ != 0;
    default: return to_real() > 0.5;
  }
}

std::int32_t Value::to_int32() const {
  return kind_ >= Kind::Int32 && kind_ <= Kind::Reference ? static_cast<std::int32_t>(as_integer())
                                                          : truncate_to_int32(to_real());
}

std::int64_t Value::to_int64() const {
  return kind_ == Kind::Int32 || kind_ == Kind::Int64 || kind_ == Kind::Pointer
             ? as_integer()
             : truncate_to_int64(to_real());
}

std::string_view describe_kind(const Value& value) {
  switch (value.kind()) {
    case Kind::Real:
    case Kind::Int32:
    case Kind::Int64: return "a number";
    case Kind::Reference: return "a reference";
    case Kind::Bool: return "a boolean";
    case Kind::Pointer: return "a pointer";
    case Kind::Undefined: return "undefined";
    case Kind::Unset: return "not set";
    case Kind::String: return "a string";
    case Kind::Array: return "an array";
    case Kind::Object: break;
  }
  switch (value.as_object().type) {
    case Object::Type::Method: return "a method";
    case Object::Type::Instance: return "an instance";
    default: return "a struct";
  }
}

}  // namespace windlass::vm
