#include "formats/base/files.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <random>

#include "formats/base/error.h"
#include "formats/base/os.h"

namespace windlass {
namespace {

namespace fs = std::filesystem;

/// Smaller files are copied: a mapping would fault if an editor cut the file short under it.
constexpr std::uintmax_t least_mapped_size = 4 << 20;
constexpr std::size_t max_stream_size = std::size_t{256} << 20;

fs::path native_path(std::string_view text) { return std::u8string(text.begin(), text.end()); }

std::string path_text(const fs::path& path) {
  const std::u8string text = path.generic_u8string();
  return {text.begin(), text.end()};
}

std::string unique_name() {
  // Making one asks the processor for its features, which is slow in a virtual machine.
  thread_local std::random_device entropy;
  return fmt::format("windlass-{:08x}{:08x}", entropy(), entropy());
}

struct StreamCloser {
  void operator()(std::FILE* stream) const { std::fclose(stream); }
};

Blob read_stream(const std::string& path) {
  const std::unique_ptr<std::FILE, StreamCloser> stream(std::fopen(path.c_str(), "rb"));
  if (!stream) {
    fail("{}: cannot open: {}", path, std::strerror(errno));
  }
  std::vector<std::uint8_t> bytes;
  std::array<std::uint8_t, 16384> block{};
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

std::error_code write_stream(const fs::path& path, const char* mode, Bytes content, bool durable) {
  std::FILE* stream = std::fopen(path_text(path).c_str(), mode);
  if (stream == nullptr) {
    return {errno, std::generic_category()};
  }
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

std::error_code replace_file(const fs::path& target, const fs::file_status& old, Bytes content) {
  std::error_code error;
  if (target.has_parent_path()) {
    fs::create_directories(target.parent_path(), error);
    if (error) {
      return error;
    }
  }
  const fs::path temporary = target.parent_path() / ("." + unique_name());
  std::error_code ignored;
  // Waiting for the disk is slow, and matters only where there is an old file to lose.
  error = write_stream(temporary, "wbx", content, fs::exists(old));
  if (!error && fs::exists(old)) {
    fs::permissions(temporary, old.permissions(), ignored);
  }
  if (!error) {
    fs::rename(temporary, target, error);
  }
  if (error) {
    fs::remove(temporary, ignored);
  }
  return error;
}

}  // namespace

Blob read_file(const std::string& path) {
  if (is_folder(path)) {
    fail("{}: is a folder, not a file", path);
  }
  std::error_code error;
  const std::uintmax_t size = fs::file_size(native_path(path), error);
  return !error && size >= least_mapped_size ? os::map_file(path) : read_stream(path);
}

void write_file(const std::string& path, Bytes content) {
  const fs::path target = native_path(path);
  std::error_code error;
  const fs::file_status old = fs::status(target, error);
  if (fs::is_directory(old)) {
    fail("{}: cannot write: it is a folder", path);
  }
  // A device or a pipe cannot be replaced.
  error = fs::is_other(old) ? write_stream(target, "wb", content, false)
                            : replace_file(target, old, content);
  if (error) {
    fail("{}: cannot write: {}", path, error.message());
  }
}

bool is_file(const std::string& path) {
  std::error_code error;
  return fs::is_regular_file(native_path(path), error);
}

bool is_folder(const std::string& path) {
  std::error_code error;
  return fs::is_directory(native_path(path), error);
}

std::vector<std::string> list_files(const std::string& folder, bool recursive) {
  const fs::path root = native_path(folder);
  std::vector<std::string> names;
  std::error_code error;
  fs::recursive_directory_iterator entry(root, fs::directory_options::skip_permission_denied,
                                         error);
  for (; !error && entry != fs::recursive_directory_iterator(); entry.increment(error)) {
    const bool hidden = path_text(entry->path().filename()).starts_with('.');
    if (hidden || !recursive) {
      entry.disable_recursion_pending();
    }
    std::error_code ignored;
    if (!hidden && entry->is_regular_file(ignored)) {
      names.push_back(path_text(entry->path().lexically_relative(root)));
    }
  }
  if (error) {
    fail("{}: cannot list: {}", folder, error.message());
  }
  std::sort(names.begin(), names.end());
  return names;
}

std::string join_path(std::string_view folder, std::string_view name) {
  return fmt::format("{}{}{}", folder, folder.empty() || folder.ends_with('/') ? "" : "/", name);
}

std::string parent_path(const std::string& path) {
  const fs::path parent = native_path(path).parent_path();
  return parent.empty() ? "." : path_text(parent);
}

std::string file_name(const std::string& path) {
  std::error_code error;
  const fs::path whole = fs::absolute(native_path(path), error).lexically_normal();
  return path_text(whole.has_filename() ? whole.filename() : whole.parent_path().filename());
}

bool is_inside(const std::string& path, const std::string& folder) {
  std::error_code path_error;
  std::error_code folder_error;
  const fs::path relative =
      fs::canonical(native_path(path), path_error)
          .lexically_relative(fs::canonical(native_path(folder), folder_error));
  return !path_error && !folder_error && !relative.empty() && *relative.begin() != "..";
}

TemporaryFolder::TemporaryFolder() {
  std::error_code error;
  const fs::path folder = fs::temp_directory_path(error) / unique_name();
  if (error || !fs::create_directory(folder, error)) {
    fail("cannot make a temporary folder: {}", error.message());
  }
  fs::permissions(folder, fs::perms::owner_all, error);
  path_ = path_text(folder);
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(native_path(path_), ignored);
}

std::string join_in_any_case(std::string_view folder, std::string name) {
  const auto same_letter = [](unsigned char a, unsigned char b) {
    return std::tolower(a) == std::tolower(b);
  };
  std::replace(name.begin(), name.end(), '\\', '/');
  std::string path(folder);
  for (std::size_t start = 0; start < name.size();) {
    const std::size_t end = std::min(name.find('/', start), name.size());
    std::string part = name.substr(start, end - start);
    std::error_code error;
    if (!std::filesystem::exists(join_path(path, part), error)) {
      for (std::filesystem::directory_iterator child(path.empty() ? "." : path, error), last;
           !error && child != last; child.increment(error)) {
        const std::string found = child->path().filename().string();
        part = std::ranges::equal(found, part, same_letter) ? found : part;
      }
    }
    path = join_path(path, part);
    start = end + 1;
  }
  return path;
}

}  // namespace windlass
