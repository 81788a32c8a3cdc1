#include <algorithm>
#include <charconv>
#include <cmath>
#include <unordered_map>

#include "formats/base/text.h"
#include "vm/core/archive.h"
#include "vm/core/builtins.h"
#include "vm/core/numeric_text.h"
#include "vm/gml/library/handles.h"
#include "vm/gml/library/text.h"
#include "vm/gml/tolerance.h"

namespace windlass::vm {
namespace {

std::string_view type_name(const Value& value) {
  switch (value.kind()) {
    case Kind::Real: return "number";
    case Kind::Bool: return "bool";
    case Kind::Int32: return "int32";
    case Kind::Int64: return "int64";
    case Kind::Reference: return "ref";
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

/// The digits after a prefix such as "0x", if the text starts so. They are removed.
std::optional<std::int64_t> take_prefixed(std::string_view& text, std::string_view prefix,
                                          int base) {
  std::uint64_t bits = 0;
  if (!text.starts_with(prefix)) {
    return std::nullopt;
  }
  const auto [end, error] =
      std::from_chars(text.data() + prefix.size(), text.data() + text.size(), bits, base);
  if (error != std::errc()) {
    return std::nullopt;
  }
  text.remove_prefix(end - text.data());
  return static_cast<std::int64_t>(bits);
}

[[noreturn]] void reject_text_as_number(const Value& text) {
  raise("the string \"{}\" is not a number", std::string_view(text.as_string()).substr(0, 40));
}

void check_number_tail(Host& host, std::string_view tail) {
  if (!tail.empty() && !host.behaviour.ignores_number_tail) {
    raise_if_caught(host, "a string has more text after its number");
  }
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
  const std::optional<std::int64_t> binary =
      host.behaviour.revised_strings ? take_prefixed(text, "0b", 2) : std::nullopt;
  const std::optional<double> number =
      binary ? static_cast<double>(*binary) : take_leading_number(text);
  if (!number) {
    reject_text_as_number(value);
  }
  check_number_tail(host, text);
  return *number;
}

/// Read as an integer, which keeps all 64 bits.
std::int64_t whole_in_text(Host& host, const Value& value) {
  std::string_view text = value.as_string();
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n+"), text.size()));
  std::optional<std::int64_t> whole =
      host.behaviour.revised_strings ? take_prefixed(text, "0x", 16) : std::nullopt;
  const bool is_negative = !whole && text.starts_with('-');
  whole = whole ? whole : take_prefixed(text, is_negative ? "-" : "", 10);
  if (!whole && host.behaviour.modern_values) {
    reject_text_as_number(value);
  }
  check_number_tail(host, text);
  const auto bits = static_cast<std::uint64_t>(whole.value_or(0));
  return static_cast<std::int64_t>(is_negative ? 0 - bits : bits);
}

Value int64_of(Host& host, const Value& value) {
  if (value.kind() == Kind::Int64 || value.kind() == Kind::Pointer) {
    return Value::int64(value.as_integer());
  }
  if (value.is_string()) {
    return Value::int64(whole_in_text(host, value));
  }
  const double number = real_of(host, value);
  if (host.behaviour.revised_strings && (std::isnan(number) || number == INFINITY)) {
    return Value::int64(std::isnan(number) ? 0 : INT64_MAX);
  }
  return Value::int64(truncate_to_int64(number));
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

bool is_not_a_number(Host& host, const Value& value) {
  if (!host.behaviour.revised_strings && !value.is_number()) {
    return value.is_object();
  }
  if (value.is_string()) {
    return std::isnan(leading_number(value.as_string()).value_or(NAN));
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
  table.add("bool", [](Host& host, const Value& value) -> bool {
    if (!value.is_string()) {
      return value.to_bool();
    }
    const std::string word = ascii_lower(value.as_string());
    return word == "true" || (word != "false" && real_of(host, value) > 0.5);
  });
  table.add("is_handle", has_kind<Kind::Reference>);
  table.add("handle_parse", [](Host& host, const Value& value) {
    if (!value.is_string()) {
      return value.is_reference() ? value : Value();
    }
    const std::string_view text = value.as_string();
    constexpr std::string_view prefix = "ref ";
    const std::size_t gap = text.find(' ', prefix.size());
    if (!text.starts_with(prefix) || gap == std::string_view::npos) {
      return Value();
    }
    return parse_handle(host, text.substr(prefix.size(), gap - prefix.size()),
                        text.substr(gap + 1));
  });
}

}  // namespace windlass::vm
