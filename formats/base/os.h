#pragma once

#include <cstdio>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "formats/base/blob.h"

// All that differs from one operating system to the next. posix.cpp is the only implementation.
namespace windlass::os {

Blob map_file(const std::string& path);

/// Waits until what was written to the file is on the disk.
bool flush_to_disk(std::FILE* file);

/// Runs the work with this thread's C library set to UTF-8.
void with_utf8_locale(const std::function<void()>& work);

bool is_terminal(std::FILE* stream);

/// Runs a program from the search path, with no shell, and sends all its output to the file `log`.
/// Gives its exit status, or nothing if it could not be started.
std::optional<int> run_program(const std::vector<std::string>& arguments, const std::string& log);

}  // namespace windlass::os
