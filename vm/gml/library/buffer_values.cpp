#include "vm/gml/library/buffer_values.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "vm/core/errors.h"
#include "vm/gml/library/text_argument.h"

namespace windlass::vm {
namespace {

static_assert(std::endian::native == std::endian::little);

/// As the runner does it: a tie rounds up, a subnormal is cut, and the highest exponent is used
/// like any other, so that numbers from 65536 to 131072 read back as NaN.
std::uint64_t to_half_float(double number) {
  const std::uint64_t sign = std::signbit(number) ? 0x8000 : 0;
  const double size = std::abs(static_cast<float>(number));
  if (!(size < 0x1p17)) {
    return std::isnan(number) ? 0x7E00 : sign | 0x7C00;
  }
  if (size < 0x1p-14) {
    return sign | static_cast<std::uint64_t>(std::ldexp(size, 24));
  }
  // The mantissa keeps its leading bit, which adds the last one to the exponent.
  const int exponent = std::ilogb(size);
  const double mantissa = std::round(std::ldexp(size, 10 - exponent));
  return sign | static_cast<std::uint64_t>(((exponent + 14) << 10) + static_cast<int>(mantissa));
}

double from_half_float(std::uint64_t bits) {
  const auto exponent = static_cast<int>(bits >> 10 & 31);
  const auto mantissa = static_cast<double>(bits & 1023);
  const double size = exponent == 31  ? (mantissa == 0 ? INFINITY : NAN)
                      : exponent == 0 ? std::ldexp(mantissa, -24)
                                      : std::ldexp(mantissa + 1024, exponent - 25);
  return (bits & 0x8000) != 0 ? -size : size;
}

std::uint64_t number_bits(BufferData type, const Value& value) {
  switch (type) {
    case BufferData::F16: return to_half_float(value.to_real());
    case BufferData::F32: return std::bit_cast<std::uint32_t>(static_cast<float>(value.to_real()));
    case BufferData::F64: return std::bit_cast<std::uint64_t>(value.to_real());
    case BufferData::Bool: return value.to_bool() ? 1 : 0;
    default: return value.to_int64();
  }
}

Value number_from_bits(BufferData type, std::uint64_t bits) {
  switch (type) {
    case BufferData::S8: return static_cast<std::int8_t>(bits);
    case BufferData::S16: return static_cast<std::int16_t>(bits);
    case BufferData::S32: return static_cast<std::int32_t>(bits);
    case BufferData::U64: return Value::int64(static_cast<std::int64_t>(bits));
    case BufferData::F16: return from_half_float(bits);
    case BufferData::F32: return std::bit_cast<float>(static_cast<std::uint32_t>(bits));
    case BufferData::F64: return std::bit_cast<double>(bits);
    default: return bits;
  }
}

bool is_text_type(BufferData type) {
  if (type < BufferData::U8 || type > BufferData::Text) {
    raise("{} is no type of buffer data", static_cast<int>(type));
  }
  return type == BufferData::String || type == BufferData::Text;
}

}  // namespace

std::size_t size_in_buffer(BufferData type) {
  constexpr std::size_t sizes[] = {0, 1, 1, 2, 2, 4, 4, 2, 4, 8, 1, 0, 8, 0};
  const auto index = static_cast<std::size_t>(type);
  return index < std::size(sizes) ? sizes[index] : 0;
}

std::string encode_for_buffer(BufferData type, const Value& value) {
  if (is_text_type(type)) {
    return std::string(Converter<Text>::from(value, 2).view())
        .append(type == BufferData::String ? 1 : 0, '\0');
  }
  const std::uint64_t bits = number_bits(type, value);
  return {reinterpret_cast<const char*>(&bits), size_in_buffer(type)};
}

std::optional<BufferValue> decode_from_buffer(BufferData type, Bytes bytes) {
  const bool is_text = is_text_type(type);
  const std::size_t size = size_in_buffer(type);
  if (bytes.empty() || bytes.size() < size) {
    return std::nullopt;
  }
  if (is_text) {
    const std::string_view text = as_text(bytes).substr(0, as_text(bytes).find('\0'));
    return BufferValue{text, std::min(text.size() + 1, bytes.size())};
  }
  std::uint64_t bits = 0;
  std::memcpy(&bits, bytes.data(), size);
  return BufferValue{number_from_bits(type, bits), size};
}

}  // namespace windlass::vm
