#pragma once

#include <cmath>
#include <concepts>
#include <limits>

namespace windlass::formats {

/// A JSON number as an integer, without its fraction. The library's own `get` is undefined for a
/// number that does not fit, such as 1e50; this throws the library's exception.
template <std::integral Whole, typename Json>
Whole whole_number(const Json& value) {
  using Limits = std::numeric_limits<Whole>;
  const double number = std::trunc(value.template get<double>());
  if (!(number >= static_cast<double>(Limits::min()) && number < std::ldexp(1.0, Limits::digits))) {
    constexpr int number_overflow = 406;
    throw Json::out_of_range::create(number_overflow,
                                     "the number " + value.dump() + " is out of range", &value);
  }
  return static_cast<Whole>(number);
}

/// The same for a member of an object, which is 0 if it is absent.
template <std::integral Whole, typename Json>
Whole whole_member(const Json& object, const char* key) {
  return whole_number<Whole>(object.value(key, Json(0)));
}

}  // namespace windlass::formats
