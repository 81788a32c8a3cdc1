#include "formats/base/progress.h"

#include <chrono>
#include <cstdio>

#include "formats/base/os.h"

namespace windlass {
namespace {

std::int64_t steady_milliseconds() {
  const auto now = std::chrono::steady_clock::now().time_since_epoch();
  return std::chrono::duration_cast<std::chrono::milliseconds>(now).count();
}

}  // namespace

Progress::Progress(std::string task, std::size_t total)
    : task_(std::move(task)),
      total_(total),
      on_terminal_(os::is_terminal(stderr)),
      next_milliseconds_(steady_milliseconds() + 300) {}

Progress::~Progress() {
  if (shown_) {
    std::fputs("\r\x1B[K", stderr);
  }
}

void Progress::advance() {
  const std::size_t done = ++done_;
  if (!on_terminal_) {
    return;
  }
  const std::int64_t now = steady_milliseconds();
  std::int64_t due = next_milliseconds_;
  if (now >= due && next_milliseconds_.compare_exchange_strong(due, now + 100)) {
    shown_ = true;
    std::fprintf(stderr, "\r%s: %zu of %zu\x1B[K", task_.c_str(), done, total_);
  }
}

}  // namespace windlass
