#pragma once

#include <optional>
#include <string>

#include "formats/base/blob.h"
#include "vm/core/value.h"

namespace windlass::vm {

/// GML's `buffer_u8` and the rest.
enum class BufferData { U8 = 1, S8, U16, S16, U32, S32, F16, F32, F64, Bool, String, U64, Text };

/// 0 for text, and for a number that names no type.
std::size_t size_in_buffer(BufferData type);

/// A value's bytes. Integers truncate and wrap.
std::string encode_for_buffer(BufferData type, const Value& value);

struct BufferValue {
  Value value;
  std::size_t size = 0;
};

/// The value at the start of `bytes`, or nothing if they are too few.
std::optional<BufferValue> decode_from_buffer(BufferData type, Bytes bytes);

}  // namespace windlass::vm
