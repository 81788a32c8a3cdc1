#include "formats/base/streams.h"

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <mutex>
#include <random>
#include <vector>

#include "formats/base/error.h"
#include "formats/base/file_system.h"
#include "formats/base/os.h"

namespace windlass {
namespace {

constexpr std::size_t max_stream_size = std::size_t{256} << 20;

/// A stream that is given its buffer need not ask the system for a good size, which counts
/// where there are thousands of small files.
using StreamBuffer = std::array<char, 4096>;

struct StreamCloser {
  void operator()(std::FILE* stream) const { std::fclose(stream); }
};

}  // namespace

Blob read_stream(const std::string& path) {
  StreamBuffer buffer;
  const std::unique_ptr<std::FILE, StreamCloser> stream(os::open_file(path, "rb"));
  if (!stream) {
    fail("{}: cannot open: {}", path, std::strerror(errno));
  }
  std::setvbuf(stream.get(), buffer.data(), _IOFBF, buffer.size());
  std::vector<std::uint8_t> bytes;
  std::array<std::uint8_t, 16384> block;
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), stream.get())) {
    bytes.insert(bytes.end(), block.begin(), block.begin() + count);
    if (bytes.size() > max_stream_size) {
      fail("{}: is no ordinary file, and is longer than {} MB", path, max_stream_size >> 20);
    }
  }
  if (std::ferror(stream.get()) != 0) {
    fail("{}: cannot read: {}", path, std::strerror(errno));
  }
  return Blob(std::move(bytes));
}

std::error_code write_stream(const std::string& path, const char* mode, Bytes content,
                             bool durable) {
  std::FILE* stream = os::open_file(path, mode);
  if (stream == nullptr) {
    return {errno, std::generic_category()};
  }
  StreamBuffer buffer;
  std::setvbuf(stream, buffer.data(), _IOFBF, buffer.size());
  std::error_code error;
  if ((!content.empty() && std::fwrite(content.data(), content.size(), 1, stream) != 1) ||
      (durable && !os::flush_to_disk(stream))) {
    error.assign(errno, std::generic_category());
  }
  if (std::fclose(stream) != 0 && !error) {
    error.assign(errno, std::generic_category());
  }
  return error;
}

std::string unique_name() {
  // Making one asks the processor for its features, which is slow in a virtual machine.
  static std::random_device entropy;
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  return fmt::format("windlass-{:08x}{:08x}", entropy(), entropy());
}

}  // namespace windlass
