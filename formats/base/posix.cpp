#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <clocale>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <map>
#include <mutex>

#include "formats/base/error.h"
#include "formats/base/os.h"

#if defined(__GLIBC__)
#include <malloc.h>

#include <algorithm>
#endif

extern "C" char** environ;

namespace windlass::os {
namespace {

/// The files that are mapped now, by the address where each ends.
struct MappedFiles {
  struct File {
    std::uintptr_t start;
    int descriptor;
  };

  /// Null if none does. The caller holds the mutex.
  const File* holding(std::uintptr_t address) const {
    const auto found = by_end.upper_bound(address);
    return found != by_end.end() && address >= found->second.start ? &found->second : nullptr;
  }

  std::mutex mutex;
  std::map<std::uintptr_t, File> by_end;
};

/// Shared, since a static object may hold a mapping until the program has ended.
const std::shared_ptr<MappedFiles>& mapped_files() {
  static const auto files = std::make_shared<MappedFiles>();
  return files;
}

}  // namespace

Blob map_file(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) {
    fail("{}: cannot open: {}", path, std::strerror(errno));
  }
  struct stat status {};
  const bool measured = fstat(descriptor, &status) == 0;
  const auto size = static_cast<std::size_t>(status.st_size);
  void* start = measured ? mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0) : MAP_FAILED;
  if (start == MAP_FAILED) {
    const int cause = errno;
    close(descriptor);
    fail("{}: cannot read: {}", path, std::strerror(cause));
  }
  const auto address = reinterpret_cast<std::uintptr_t>(start);
  const std::shared_ptr<void> owner(start, [=, files = mapped_files()](void* mapped) {
    const std::lock_guard lock(files->mutex);
    files->by_end.erase(address + size);
    munmap(mapped, size);
    close(descriptor);
  });
  const std::lock_guard lock(mapped_files()->mutex);
  mapped_files()->by_end[address + size] = {address, descriptor};
  return {owner, Bytes(static_cast<const std::uint8_t*>(start), size)};
}

void copy_sparsely(Bytes from, void* to) {
  const auto address = reinterpret_cast<std::uintptr_t>(from.data());
  MappedFiles& files = *mapped_files();
  const std::lock_guard lock(files.mutex);
  const MappedFiles::File* file = files.holding(address);
  if (file == nullptr || pread(file->descriptor, to, from.size(),
                               static_cast<off_t>(address - file->start)) != std::ssize(from)) {
    std::memcpy(to, from.data(), from.size());
  }
}

void release_mapped(Bytes bytes) {
  const auto address = reinterpret_cast<std::uintptr_t>(bytes.data());
  MappedFiles& files = *mapped_files();
  const std::lock_guard lock(files.mutex);
  if (files.holding(address) != nullptr) {
    const std::size_t lead = address % static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    madvise(const_cast<std::uint8_t*>(bytes.data()) - lead, lead + bytes.size(), MADV_DONTNEED);
  }
}

std::size_t private_memory() {
  // This is called from within `new`, so it allocates nothing.
  const int descriptor = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) {
    return 0;
  }
  std::array<char, 128> text{};
  const bool is_read = read(descriptor, text.data(), text.size() - 1) > 0;
  close(descriptor);
  std::size_t resident = 0, of_files = 0;
  if (!is_read || std::sscanf(text.data(), "%*s %zu %zu", &resident, &of_files) != 2) {
    return 0;
  }
  return (resident - of_files) * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

void prefer_large_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t size) {
#if defined(MADV_HUGEPAGE)
  constexpr std::size_t large_page = 2 << 20;
  if (std::align(large_page, large_page, start, size) != nullptr) {
    madvise(start, size / large_page * large_page, MADV_HUGEPAGE);
  }
#endif
}

void prefer_large_heap_pages() {
#if defined(__GLIBC__)
  // The block cache does the job of the fast bins, which would only put off merging free blocks
  // until they have left the processor's cache.
  mallopt(M_MXFAST, 0);
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY) {
      return;
    }
  }
  // The heap grows by the pad when a block does not fit, and keeps the pad when it shrinks.
  constexpr int megabyte = 1 << 20;
  mallopt(M_MMAP_THRESHOLD, 8 * megabyte);
  mallopt(M_TOP_PAD, 128 * megabyte);
  char* const old_end = static_cast<char*>(sbrk(0));
  void* volatile block = std::malloc(megabyte);
  std::free(block);
  if (char* const new_end = static_cast<char*>(sbrk(0)); new_end > old_end) {
    prefer_large_pages(old_end, static_cast<std::size_t>(new_end - old_end));
  }
#endif
}

bool flush_to_disk(std::FILE* file) {
  return std::fflush(file) == 0 && (fsync(fileno(file)) == 0 || errno == EINVAL);
}

void with_utf8_locale(const std::function<void()>& work) {
  struct Switch {
    locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    locale_t previous = uselocale(utf8);

    ~Switch() {
      uselocale(previous);
      if (utf8 != nullptr) {
        freelocale(utf8);
      }
    }
  };
  const Switch during_work;
  work();
}

std::string preferred_locale() {
  for (const char* variable : {"LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"}) {
    const char* value = std::getenv(variable);
    if (value != nullptr && *value != '\0') {
      std::string locale(value, std::strcspn(value, ":.@"));
      std::replace(locale.begin(), locale.end(), '_', '-');
      return locale == "C" || locale == "POSIX" ? "" : locale;
    }
  }
  return {};
}

bool is_terminal(std::FILE* stream) { return isatty(fileno(stream)) == 1; }

std::vector<std::string> font_folders() {
  std::vector<std::string> folders{"/usr/share/fonts", "/usr/local/share/fonts"};
  if (const char* home = std::getenv("HOME")) {
    folders.push_back(std::string(home) + "/.local/share/fonts");
    folders.push_back(std::string(home) + "/.fonts");
  }
  return folders;
}

std::string program_path() {
  std::error_code error;
  const std::string path = std::filesystem::read_symlink("/proc/self/exe", error).string();
  return error ? "windlass" : path;
}

std::optional<int> run_program(const std::vector<std::string>& arguments, const std::string& log) {
  std::vector<char*> pointers;
  pointers.reserve(arguments.size() + 1);
  for (const std::string& argument : arguments) {
    pointers.push_back(const_cast<char*>(argument.c_str()));
  }
  pointers.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, log.c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
  pid_t child = 0;
  const int refusal =
      posix_spawnp(&child, pointers[0], &actions, nullptr, pointers.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (refusal != 0) {
    return std::nullopt;
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) {
      return std::nullopt;
    }
  }
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

}  // namespace windlass::os
