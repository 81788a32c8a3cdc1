#pragma once

#include <atomic>
#include <cstdint>
#include <string>

namespace windlass {

/// A line on standard error that counts long work. It shows only on a terminal and only once the
/// work has taken a while, and is wiped at the end.
class Progress {
 public:
  Progress(std::string task, std::size_t total);
  ~Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  /// Safe on many threads.
  void advance();

 private:
  std::string task_;
  std::size_t total_;
  bool on_terminal_;
  std::atomic<bool> shown_ = false;
  std::atomic<std::size_t> done_ = 0;
  std::atomic<std::int64_t> next_milliseconds_;
};

}  // namespace windlass
