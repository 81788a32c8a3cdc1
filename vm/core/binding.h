#pragma once

#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>

#include "vm/core/host.h"

// Turns a C++ function into a built-in, by its parameter types.
//
// Supplied by the call, and first in the list: `Context&`, `Host&` or a class derived from it, a
// `Topic`, and any type for which `Supplied` is specialised.
// Taken from the arguments: `double`, `float`, `int`, `std::uint32_t`, `std::int64_t`, `bool`, an
// enum, an `Id`, `std::string_view`, `const std::string&`, `const Value&`, `Array&`, and any type
// for which `Converter` is specialised. `std::optional` of one may be left out, and a last
// `Arguments` takes the rest.
// Returned: nothing, an enum, an `Id`, or whatever a Value is made from.
//
// Every built-in tolerates, with a warning, what the runner's conversions do: `undefined` for a
// `bool`, and in some releases a word for a number or a number for a string. checked_builtin.h adds
// what only some built-ins tolerate or refuse.
namespace windlass::vm {

using ErasedFunction = void (*)();

struct Binding {
  /// The caller has checked the number of arguments.
  Value (*invoke)(ErasedFunction body, Context& context, Arguments arguments) = nullptr;
  ErasedFunction body = nullptr;
  std::uint16_t min_arguments = 0;
  std::uint16_t max_arguments = 0;
};

inline constexpr std::uint16_t any_number_of_arguments = UINT16_MAX;

/// Raises "argument N is a string, not a number". `position` counts from 0.
[[noreturn]] void reject_argument(const Value& value, std::size_t position,
                                  std::string_view wanted);

/// Rejects what is not a number.
double convert_argument_to_real(const Value& value, std::size_t position);

inline double real_argument(const Value& value, std::size_t position) {
  return value.holds_double() || value.is_reference() ? value.to_real()
                                                      : convert_argument_to_real(value, position);
}

/// Has `static T from(const Value& value, std::size_t position)`. If it also has `from_in`, which
/// takes the `Host&` first, a required parameter is converted by that.
template <typename T>
struct Converter {
  static_assert(std::is_arithmetic_v<T> || std::is_enum_v<T>, "not a type that GML can pass");

  static T from(const Value& value, std::size_t position) {
    const double number = real_argument(value, position);
    if constexpr (std::is_same_v<T, bool>) {
      return number > 0.5;
    } else if constexpr (std::is_floating_point_v<T>) {
      return static_cast<T>(number);
    } else if constexpr (sizeof(T) == 8 || std::is_unsigned_v<T>) {
      return static_cast<T>(value.kind() == Kind::Int64 ? value.as_integer()
                                                        : truncate_to_int64(number));
    } else {
      return static_cast<T>(truncate_to_int32(number));
    }
  }
};

template <typename Tag>
struct Converter<Id<Tag>> {
  static Id<Tag> from(const Value& value, std::size_t position) {
    return Id<Tag>(Converter<int>::from(value, position));
  }
};

template <>
struct Converter<Value> {
  static const Value& from(const Value& value, std::size_t /*position*/) { return value; }
};

template <>
struct Converter<std::string> {
  static const std::string& from(const Value& value, std::size_t position) {
    if (!value.is_string()) {
      reject_argument(value, position, "a string");
    }
    return value.as_string();
  }
};

template <>
struct Converter<std::string_view> : Converter<std::string> {};

template <>
struct Converter<Array> {
  static Array& from(const Value& value, std::size_t position) {
    if (!value.is_array()) {
      reject_argument(value, position, "an array");
    }
    return value.as_array();
  }
};

/// Has `static T& from(Context& context)` for a type that the call supplies.
template <typename T>
struct Supplied {};

template <>
struct Supplied<Context> {
  static Context& from(Context& context) { return context; }
};

template <std::derived_from<Host> T>
struct Supplied<T> {
  static T& from(Context& context) { return static_cast<T&>(context.host); }
};

template <std::derived_from<Topic> T>
struct Supplied<T> {
  static T& from(Context& context) { return context.host.topic<T>(); }
};

namespace detail {

template <typename T>
concept IsSupplied = requires(Context& context) {
  Supplied<T>::from(context);
};

template <typename T>
inline constexpr bool is_optional = false;
template <typename T>
inline constexpr bool is_optional<std::optional<T>> = true;

/// Gives a stand-in for an argument that the runner tolerates, with a warning that names the
/// built-in whose body this is. Any other comes back as it is, for its Converter to judge.
const Value& tolerate_as_number(ErasedFunction body, Host& host, const Value& value,
                                std::size_t position, bool is_bool);
/// The same for a string, but it rejects what it does not tolerate.
Value tolerate_as_string(ErasedFunction body, Host& host, const Value& value, std::size_t position);

template <typename T>
struct Unwrapped {
  using Type = T;
};
template <typename T>
struct Unwrapped<std::optional<T>> {
  using Type = T;
};

template <typename T>
concept IsNumber = std::is_arithmetic_v<T> || std::is_enum_v<T> || requires {
  T::at(0).value;
};

template <typename T>
concept IsString = std::is_same_v<T, std::string> || std::is_same_v<T, std::string_view>;

/// Keeps the text of a string parameter alive until the built-in has returned.
template <typename T>
struct StringParameter {
  operator std::conditional_t<std::is_same_v<T, std::string>, const T&, T>() const {
    if constexpr (is_optional<T>) {
      return text.is_string() ? T(text.as_string()) : T();
    } else {
      return text.as_string();
    }
  }

  Value text;
};

template <typename T>
decltype(auto) convert(ErasedFunction body, Host& host, const Value& value, std::size_t position) {
  if constexpr (IsNumber<T>) {
    return Converter<T>::from(value.is_number() ? value
                                                : tolerate_as_number(body, host, value, position,
                                                                     std::is_same_v<T, bool>),
                              position);
  } else {
    return Converter<T>::from(value, position);
  }
}

template <typename T, std::size_t Position>
decltype(auto) parameter(ErasedFunction body, Context& context, Arguments arguments) {
  using Inner = typename Unwrapped<T>::Type;
  if constexpr (IsSupplied<T>) {
    return Supplied<T>::from(context);
  } else if constexpr (std::is_same_v<T, Arguments>) {
    return arguments.subspan(Position < arguments.size() ? Position : arguments.size());
  } else if constexpr (IsString<Inner>) {
    if (is_optional<T> && (Position >= arguments.size() || arguments[Position].is_undefined())) {
      return StringParameter<T>();
    }
    const Value& value = arguments[Position];
    return StringParameter<T>{
        value.is_string() ? value : tolerate_as_string(body, context.host, value, Position)};
  } else if constexpr (is_optional<T>) {
    return Position < arguments.size() && !arguments[Position].is_undefined()
               ? T(convert<Inner>(body, context.host, arguments[Position], Position))
               : T();
  } else if constexpr (requires { Converter<T>::from_in(context.host, arguments[0], 0); }) {
    return Converter<T>::from_in(context.host, arguments[Position], Position);
  } else {
    return convert<T>(body, context.host, arguments[Position], Position);
  }
}

template <typename T>
Value result(T value) {
  if constexpr (std::is_enum_v<T>) {
    return static_cast<std::int64_t>(value);
  } else if constexpr (requires { T::at(0).value; }) {
    return value.value;
  } else {
    return Value(std::move(value));
  }
}

// One instance serves every built-in of the same signature, which keeps builds short.
template <typename Indexes, typename Result, typename... Parameters>
struct Invoker;

template <std::size_t... Indexes, typename Result, typename... Parameters>
struct Invoker<std::index_sequence<Indexes...>, Result, Parameters...> {
  static constexpr std::size_t supplied = (0 + ... + IsSupplied<std::remove_cvref_t<Parameters>>);
  static constexpr std::size_t taken = sizeof...(Parameters) - supplied;
  static constexpr bool has_rest = (std::is_same_v<Parameters, Arguments> || ...);
  /// Up to the last parameter that is not optional. One before that can still be `undefined`.
  static constexpr std::size_t required = [] {
    std::size_t end = supplied;
    ((end = is_optional<std::remove_cvref_t<Parameters>> || std::is_same_v<Parameters, Arguments>
                ? end
                : Indexes + 1),
     ...);
    return end - supplied;
  }();
  static_assert(((IsSupplied<std::remove_cvref_t<Parameters>> == (Indexes < supplied)) && ...),
                "what the call supplies comes first");

  static Value invoke(ErasedFunction erased, [[maybe_unused]] Context& context,
                      [[maybe_unused]] Arguments arguments) {
    const auto body = reinterpret_cast<Result (*)(Parameters...)>(erased);
    if constexpr (std::is_void_v<Result>) {
      body(parameter<std::remove_cvref_t<Parameters>, Indexes - supplied>(erased, context,
                                                                          arguments)...);
      // Scripts of the time test and add what such a function gives, and the runner gave them 0.
      return context.host.behaviour.modern_values ? Value() : Value(0);
    } else if constexpr (std::is_same_v<Result, Value>) {
      return body(parameter<std::remove_cvref_t<Parameters>, Indexes - supplied>(erased, context,
                                                                                 arguments)...);
    } else {
      return result(body(parameter<std::remove_cvref_t<Parameters>, Indexes - supplied>(
          erased, context, arguments)...));
    }
  }
};

}  // namespace detail

template <typename Result, typename... Parameters>
Binding bind_function(Result (*body)(Parameters...)) {
  using Invoker = detail::Invoker<std::index_sequence_for<Parameters...>, Result, Parameters...>;
  return {&Invoker::invoke, reinterpret_cast<ErasedFunction>(body),
          static_cast<std::uint16_t>(Invoker::required),
          Invoker::has_rest ? any_number_of_arguments : static_cast<std::uint16_t>(Invoker::taken)};
}

}  // namespace windlass::vm
