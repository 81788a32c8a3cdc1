#pragma once

#include <cstdint>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "formats/base/blob.h"

namespace windlass::tools::project {

/// Keeps the slow results of one build for the next: texture pages, masks and converted sounds. A
/// key spells out all that a result depends on, so nothing is ever stale. Safe on many threads.
class BuildCache {
 public:
  /// With an empty path nothing is kept. A file that is absent or damaged is an empty cache.
  explicit BuildCache(std::string path);

  std::optional<Blob> find(std::string_view key);
  void store(std::string_view key, Blob value);
  /// Writes what this build found or stored, and drops the rest. A failure only costs time later.
  void save();

 private:
  std::string path_;
  std::mutex mutex_;
  std::map<std::uint64_t, Blob> old_, used_;
  bool changed_ = false;
};

std::uint64_t hash_of(std::string_view bytes);

/// For a key: a file's size and time of change.
std::string stamp_of(const std::string& path);

/// Where the cache of a project goes, below the user's folder for caches. Empty if there is none.
std::string usual_cache_file(const std::string& project_file);

}  // namespace windlass::tools::project
