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

/// Copies bytes that may be part of a mapped file, without bringing their surroundings into the
/// program's memory. For a few bytes of a long stretch that is otherwise left unread.
void copy_sparsely(Bytes from, void* to);

/// Lets bytes of a mapped file leave the program's memory, until they are next read. Does nothing
/// to other bytes.
void release_mapped(Bytes bytes);

/// The bytes of memory that the process holds and that no file backs. 0 if that is not known.
std::size_t private_memory();

/// Asks for memory that is about to be filled to come in large pages. Each small page costs a
/// fault, and in a virtual machine those take longer than the work itself.
void prefer_large_pages(void* start, std::size_t size);
/// The same for the first part of the heap, which is also tuned for use with the block cache. For a
/// program's start, before it has other threads.
void prefer_large_heap_pages();

/// Waits until what was written to the file is on the disk.
bool flush_to_disk(std::FILE* file);

/// Runs the work with this thread's C library set to UTF-8.
void with_utf8_locale(const std::function<void()>& work);

/// The user's language and region, such as "pt-BR". Empty if they have chosen none.
std::string preferred_locale();

bool is_terminal(std::FILE* stream);

/// Where this system keeps its fonts. Some of the folders may not exist.
std::vector<std::string> font_folders();

/// The file that this program was started from.
std::string program_path();

/// Runs a program from the search path, with no shell, and sends all its output to the file `log`.
/// Gives its exit status, or nothing if it could not be started.
std::optional<int> run_program(const std::vector<std::string>& arguments, const std::string& log);

}  // namespace windlass::os
