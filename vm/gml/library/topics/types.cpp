#include <charconv>
#include <cmath>
#include <unordered_map>

#include "vm/core/archive.h"
#include "vm/core/builtins.h"
#include "vm/gml/library/text.h"

namespace windlass::vm {
namespace {

std::string_view type_name(const Value& value) {
  switch (value.kind()) {
    case Kind::Real: return "number";
    case Kind::Bool: return "bool";
    case Kind::Int32: return "int32";
    case Kind::Int64: return "int64";
    case Kind::Pointer: return "ptr";
    case Kind::String: return "string";
    case Kind::Array: return "array";
    case Kind::Object: return value.as_object().type == Object::Type::Method ? "method" : "struct";
    default: return "undefined";
  }
}

template <Kind Wanted>
bool has_kind(const Value& value) {
  return value.kind() == Wanted;
}

/// The digits after "0x", if the text starts so.
std::optional<std::int64_t> hexadecimal_in(std::string_view text) {
  std::uint64_t bits = 0;
  if (text.starts_with("0x") &&
      std::from_chars(text.data() + 2, text.data() + text.size(), bits, 16).ec == std::errc()) {
    return static_cast<std::int64_t>(bits);
  }
  return std::nullopt;
}

double real_of(Host& host, const Value& value) {
  if (value.is_object() && value.as_object().type != Object::Type::Instance) {
    return NAN;
  }
  if (value.kind() == Kind::Pointer) {
    reject_argument(value, 0, "a number");
  }
  if (!value.is_string()) {
    return real_argument(value, 0);
  }
  std::string_view text = value.as_string();
  if (!host.behaviour.modern_values) {
    return take_number(text).value_or(0);
  }
  if (const auto bits = hexadecimal_in(text)) {
    return static_cast<double>(*bits);
  }
  const std::optional<double> number = take_number(text);
  if (!number) {
    raise("the string \"{}\" is not a number", text.substr(0, 40));
  }
  return *number;
}

Value int64_of(Host& host, const Value& value) {
  if (value.kind() == Kind::Int64 || value.kind() == Kind::Pointer) {
    return Value::int64(value.as_integer());
  }
  if (value.is_string()) {
    // Read as an integer where it is one, which keeps all 64 bits.
    const std::string& text = value.as_string();
    std::int64_t whole = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), whole).ec == std::errc()) {
      return Value::int64(hexadecimal_in(text).value_or(whole));
    }
  }
  const double number = real_of(host, value);
  return Value::int64(std::isnan(number) ? 0
                      : number >= 0x1p63 ? INT64_MAX
                                         : truncate_to_int64(number));
}

/// The pointers of arrays and structs, which serve scripts only as names for them. They are
/// numbered in the order of asking, since an address would differ from run to run.
class PointerNames : public Topic {
 public:
  Value of(const Value& container) {
    const std::uint64_t next = first_name + 16 * count_;
    const auto [place, added] = names_.try_emplace(container.as_integer(), next);
    count_ += added ? 1 : 0;
    return Value::pointer(place->second);
  }

  void transfer(Archive& archive) override {
    archive(count_);
    if (archive.loading()) {
      names_.clear();
    }
  }

 private:
  static constexpr std::uint64_t first_name = std::uint64_t{1} << 44;

  std::unordered_map<std::int64_t, std::uint64_t> names_;
  std::uint64_t count_ = 0;
};

Value pointer_of(PointerNames& names, const Value& value) {
  if (value.is_array() || value.is_object()) {
    return names.of(value);
  }
  if (value.is_string()) {
    const std::string& text = value.as_string();
    std::uint64_t bits = 0;
    std::from_chars(text.data() + (text.starts_with("0x") ? 2 : 0), text.data() + text.size(), bits,
                    16);
    return Value::pointer(bits);
  }
  return Value::pointer(Converter<std::uint64_t>::from(value, 0));
}

bool is_not_a_number(const Value& value) {
  if (value.is_string()) {
    std::string_view text = value.as_string();
    return !take_number(text);
  }
  return value.is_number() ? std::isnan(value.to_real()) : value.kind() != Kind::Pointer;
}

}  // namespace

void declare_types(BuiltinTable& table) {
  table.add_topic_state<PointerNames>("pointer_names");
  table.add("typeof", type_name);
  table.add("is_real", has_kind<Kind::Real>);
  table.add("is_bool", has_kind<Kind::Bool>);
  table.add("is_int32", has_kind<Kind::Int32>);
  table.add("is_int64", has_kind<Kind::Int64>);
  table.add("is_ptr", has_kind<Kind::Pointer>);
  table.add("is_string", has_kind<Kind::String>);
  table.add("is_array", has_kind<Kind::Array>);
  table.add("is_undefined", has_kind<Kind::Undefined>);
  table.add("is_numeric", [](const Value& value) { return value.is_number(); });
  table.add("is_struct", [](const Value& value) {
    return value.is_object() && value.as_object().type != Object::Type::Instance;
  });
  table.add("is_nan", is_not_a_number);
  table.add("is_infinity", [](const Value& value) {
    return value.holds_double() && std::isinf(value.as_double());
  });
  // GML has these tests, but no way to make such a value.
  for (const std::string_view name : {"is_vec3", "is_vec4", "is_matrix"}) {
    table.add(name, [](const Value&) { return false; });
  }
  table.add("real", real_of);
  table.add("int64", int64_of);
  table.add("ptr", pointer_of);
  table.add("bool", [](const Value& value) -> bool {
    if (value.is_string() && (value.as_string() == "true" || value.as_string() == "false")) {
      return value.as_string() == "true";
    }
    return value.kind() == Kind::Pointer ? value.as_integer() != 0 : value.to_bool();
  });
}

}  // namespace windlass::vm
