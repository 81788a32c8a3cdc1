#include <algorithm>

#include "vm/core/builtins.h"
#include "vm/gml/library/buffer.h"
#include "vm/gml/library/buffer_values.h"
#include "vm/gml/library/sizes.h"

namespace windlass::vm {
namespace {

enum class SeekBase { Start, Relative, End };

/// What `buffer_write` gives when there is no room.
constexpr int buffer_out_of_space = -2;

std::int64_t aligned_in(const Buffer& buffer, std::int64_t offset) {
  return (offset + buffer.alignment - 1) / buffer.alignment * buffer.alignment;
}

bool wraps(const Buffer& buffer) {
  return buffer.type == Buffer::Type::Wrap && !buffer.bytes.empty();
}

std::int64_t wrapped_in(const Buffer& buffer, std::int64_t offset) {
  const std::int64_t size = std::ssize(buffer.bytes);
  return wraps(buffer) ? (offset % size + size) % size : offset;
}

/// Where the next value goes. In a wrapping buffer none straddles the end.
std::int64_t next_place(const Buffer& buffer, std::size_t size) {
  const std::int64_t place = wrapped_in(buffer, aligned_in(buffer, buffer.position));
  return wraps(buffer) && place + size > buffer.bytes.size() ? 0 : place;
}

int write_to_buffer(Buffers& buffers, int handle, BufferData type, const Value& value) {
  Buffer& buffer = buffers.at(handle);
  const std::string bytes = encode_for_buffer(type, value);
  const std::int64_t place = next_place(buffer, bytes.size());
  const std::int64_t end = place + std::ssize(bytes);
  if (end > std::ssize(buffer.bytes)) {
    if (buffer.type != Buffer::Type::Grow) {
      return buffer_out_of_space;
    }
    std::size_t size = std::max<std::size_t>(buffer.bytes.size(), 1);
    while (size < checked_bytes(end)) {
      size *= 2;
    }
    buffer.bytes.resize(size);
  }
  buffer.store(place, as_bytes(bytes));
  buffer.position = end;
  return 0;
}

Value typed_for(const Host& host, BufferData type, Value value) {
  return type == BufferData::S32 && host.behaviour.modern_values ? Value::int32(value.to_int32())
                                                                 : std::move(value);
}

Value read_from_buffer(Host& host, Buffers& buffers, int handle, BufferData type) {
  Buffer& buffer = buffers.at(handle);
  const std::int64_t place = next_place(buffer, size_in_buffer(type));
  std::optional<BufferValue> read = decode_from_buffer(type, buffer.range(place, -1));
  if (!read) {
    raise("position {} is outside a buffer of {} bytes", place, buffer.bytes.size());
  }
  buffer.position = place + static_cast<std::int64_t>(read->size);
  return typed_for(host, type, std::move(read->value));
}

Value peek_in_buffer(Host& host, Buffers& buffers, int handle, int offset, BufferData type) {
  const Buffer& buffer = buffers.at(handle);
  const std::int64_t place = wrapped_in(buffer, offset);
  if (auto read = decode_from_buffer(type, place < 0 ? Bytes() : buffer.range(place, -1))) {
    return typed_for(host, type, std::move(read->value));
  }
  return host.behaviour.modern_values ? Value() : Value(0);
}

void poke_in_buffer(Buffers& buffers, int handle, int offset, BufferData type, const Value& value) {
  Buffer& buffer = buffers.at(handle);
  const std::string bytes = encode_for_buffer(type, value);
  if (wraps(buffer) || (offset >= 0 && offset + bytes.size() <= buffer.bytes.size())) {
    buffer.store(offset, as_bytes(bytes));
  }
}

void fill_buffer(Buffers& buffers, int handle, int offset, BufferData type, const Value& value,
                 int size) {
  Buffer& buffer = buffers.at(handle);
  const std::string bytes = encode_for_buffer(type, value);
  const std::int64_t start = std::max(offset, 0);
  const std::int64_t end = std::min(start + size, std::ssize(buffer.bytes));
  for (std::int64_t at = start; !bytes.empty() && at + std::ssize(bytes) <= end;
       at = aligned_in(buffer, at + std::ssize(bytes))) {
    std::copy(bytes.begin(), bytes.end(), buffer.bytes.begin() + at);
    buffer.used = std::max(buffer.used, at + std::ssize(bytes));
  }
}

std::int64_t seek_in_buffer(Buffers& buffers, int handle, SeekBase base, int offset) {
  Buffer& buffer = buffers.at(handle);
  const std::int64_t size = std::ssize(buffer.bytes);
  const std::int64_t place = base == SeekBase::Relative ? buffer.position + offset
                             : base == SeekBase::End    ? size - offset
                                                        : offset;
  buffer.position =
      std::clamp<std::int64_t>(place == size ? place : wrapped_in(buffer, place), 0, INT32_MAX);
  return buffer.position;
}

void copy_with_stride(Buffers& buffers, int from, int offset, int size, int stride, int count,
                      int to, int target_offset, int target_stride) {
  const Buffer& source = buffers.at(from);
  Buffer& target = buffers.at(to);
  checked_bytes(std::int64_t{std::max(size, 1)} * std::max(count, 0));
  const auto start = [](const Buffer& buffer, int at) {
    return at < 0 ? std::ssize(buffer.bytes) + at : at;
  };
  std::int64_t read_at = start(source, offset);
  std::int64_t write_at = start(target, target_offset);
  for (int i = 0; i < count && size > 0; ++i, read_at += stride, write_at += target_stride) {
    const Bytes item = source.range(wrapped_in(source, read_at), size);
    if (std::ssize(item) < size || wrapped_in(source, read_at) < 0 ||
        wrapped_in(target, write_at) < 0) {
      return;
    }
    target.store(write_at, item);
  }
}

void declare_buffer_sizes(BuiltinTable& table) {
  table.add("buffer_sizeof", size_in_buffer);
  table.add("buffer_get_size", [](Buffers& all, int at) { return all.at(at).bytes.size(); });
  table.add("buffer_get_type", [](Buffers& all, int at) { return all.at(at).type; });
  table.add("buffer_get_alignment", [](Buffers& all, int at) { return all.at(at).alignment; });
  table.add("buffer_get_used_size", [](Buffers& all, int at) { return all.at(at).used; });
  table.add("buffer_set_used_size", [](Buffers& all, int at, int size) {
    all.at(at).used = std::clamp<std::int64_t>(size, 0, std::ssize(all.at(at).bytes));
  });
  table.add("buffer_resize", [](Buffers& all, int at, int size) {
    Buffer& buffer = all.at(at);
    buffer.bytes.resize(checked_bytes(size));
    buffer.used = std::min<std::int64_t>(buffer.used, size);
  });
  table.add("buffer_get_address", [](Buffers& all, int at) {
    all.at(at);
    return Value::pointer((std::uint64_t{1} << 24 | at) << 32);
  });
}

}  // namespace

void declare_buffers(BuiltinTable& table) {
  table.add_topic_state<Buffers>("buffers");
  table.add("buffer_create", [](Buffers& all, int size, Buffer::Type type, int alignment) {
    if (type < Buffer::Type::Fixed || type > Buffer::Type::Vertex) {
      raise("{} is no type of buffer", static_cast<int>(type));
    }
    return all.add(
        {std::vector<std::uint8_t>(checked_bytes(size)), type, std::clamp(alignment, 1, 1024)});
  });
  table.add("buffer_delete", [](Buffers& all, int buffer) { all.remove(buffer); });
  table.add("buffer_exists", [](Buffers& all, const Value& buffer) {
    return buffer.is_number() && all.find(buffer.to_int32()) != nullptr;
  });
  table.add("buffer_write", write_to_buffer);
  table.add("buffer_read", read_from_buffer);
  table.add("buffer_peek", peek_in_buffer);
  table.add("buffer_poke", poke_in_buffer);
  table.add("buffer_fill", fill_buffer);
  table.add("buffer_seek", seek_in_buffer);
  table.add("buffer_tell", [](Buffers& all, int buffer) { return all.at(buffer).position; });
  table.add("buffer_copy", [](Buffers& all, int from, int offset, int size, int to, int at) {
    all.at(to).store(at, all.at(from).range(offset, size));
  });
  table.add("buffer_copy_stride", copy_with_stride);
  declare_buffer_sizes(table);
}

}  // namespace windlass::vm
