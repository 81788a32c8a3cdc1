#include "engine/files/sandbox.h"

#include <algorithm>
#include <filesystem>
#include <map>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/datawin/game_data.h"
#include "vm/core/host.h"

namespace windlass::engine {
namespace {

namespace fs = std::filesystem;
using NameParts = std::vector<std::string>;

constexpr std::size_t longest_name = 1024;

fs::path path_of(std::string_view text) { return std::u8string(text.begin(), text.end()); }

std::string text_of(const fs::path& path) {
  const std::u8string text = path.u8string();
  return {text.begin(), text.end()};
}

/// In lower case, with backslashes.
std::string folded(std::string_view name) {
  std::string result(name);
  for (char& c : result) {
    c = c == '/' ? '\\' : c >= 'A' && c <= 'Z' ? static_cast<char>(c + 'a' - 'A') : c;
  }
  return result;
}

/// Windows opens a device for such a name, in any folder.
bool names_device(std::string_view part) {
  const std::string stem = folded(part.substr(0, part.find('.')));
  return stem == "con" || stem == "nul" || stem == "prn" || stem == "aux" ||
         (stem.size() == 4 && (stem.starts_with("com") || stem.starts_with("lpt")) &&
          stem[3] >= '0' && stem[3] <= '9');
}

/// The steps from the sandbox's root to a name, or nothing if it leads outside.
std::optional<NameParts> split_name(std::string_view name) {
  const std::string whole = folded(name) + '\\';
  if (whole.starts_with(folded(Sandbox::game_root)) ||
      whole.starts_with(folded(Sandbox::save_root))) {
    static_assert(Sandbox::game_root.size() == Sandbox::save_root.size());
    name.remove_prefix(Sandbox::game_root.size() - 1);
  } else if (!name.empty() && whole.front() == '\\') {
    return std::nullopt;
  }
  const auto is_forbidden = [](char c) {
    return (c & 0xE0) == 0 || std::string_view(":*?\"<>|").find(c) != std::string_view::npos;
  };
  if (name.size() > longest_name || std::any_of(name.begin(), name.end(), is_forbidden)) {
    return std::nullopt;
  }
  NameParts parts;
  while (!name.empty()) {
    std::string_view part = name.substr(0, name.find_first_of("/\\"));
    name.remove_prefix(std::min(part.size() + 1, name.size()));
    if (part == "..") {
      if (parts.empty()) {
        return std::nullopt;
      }
      parts.pop_back();
      continue;
    }
    // Windows drops these, which would turn ".. " into a step upwards.
    part = part.substr(0, part.find_last_not_of(". ") + 1);
    if (names_device(part)) {
      return std::nullopt;
    }
    if (!part.empty()) {
      parts.emplace_back(part);
    }
  }
  return parts;
}

fs::file_type type_of(const fs::path& path) {
  std::error_code ignored;
  return fs::symlink_status(path, ignored).type();
}

std::vector<fs::path> children_of(const fs::path& folder) {
  std::vector<fs::path> children;
  std::error_code error;
  for (fs::directory_iterator at(folder, error), end; !error && at != end; at.increment(error)) {
    children.push_back(at->path());
  }
  std::sort(children.begin(), children.end());
  return children;
}

fs::path child_in_any_case(const fs::path& folder, const std::string& part) {
  fs::path exact = folder / path_of(part);
  if (type_of(exact) == fs::file_type::not_found) {
    const std::string wanted = folded(part);
    for (const fs::path& child : children_of(folder)) {
      if (folded(text_of(child.filename())) == wanted) {
        return child;
      }
    }
  }
  return exact;
}

/// Where a name is or would be below a root. Empty if the way leads through anything but plain
/// files and folders.
fs::path locate(const std::string& root, std::string_view name) {
  const std::optional<NameParts> parts = split_name(name);
  if (root.empty() || !parts) {
    return {};
  }
  fs::path path = path_of(root) / "";
  for (const std::string& part : *parts) {
    path = child_in_any_case(path, part);
    const fs::file_type type = type_of(path);
    if (type != fs::file_type::not_found && type != fs::file_type::regular &&
        type != fs::file_type::directory) {
      return {};
    }
  }
  return path;
}

bool matches_wildcards(std::string_view pattern, std::string_view name) {
  std::size_t at = 0;
  std::size_t star = std::string_view::npos;
  std::size_t after_star = 0;
  for (std::size_t i = 0; i < name.size();) {
    if (at < pattern.size() && pattern[at] == '*') {
      star = at++;
      after_star = i;
    } else if (at < pattern.size() && (pattern[at] == '?' || pattern[at] == name[i])) {
      ++at;
      ++i;
    } else if (star != std::string_view::npos) {
      at = star + 1;
      i = ++after_star;
    } else {
      return false;
    }
  }
  // On Windows "*.*" also matches a name with no dot.
  const std::string_view rest = pattern.substr(at);
  return rest.find_first_not_of("*.") == std::string_view::npos;
}

/// Windows also tries a file's short name, whose ending is cut to three letters. So "*.sav" finds
/// "a.save".
bool matches_either_name(std::string_view pattern, std::string_view name) {
  const std::size_t dot = name.rfind('.');
  return matches_wildcards(pattern, name) ||
         (pattern.starts_with("*.") && dot != std::string_view::npos &&
          matches_wildcards(pattern, name.substr(0, dot + 4)));
}

}  // namespace

Sandbox::Sandbox(vm::Host& host) : host_(&host), game_folder_(host.data().folder) {}

Sandbox::Sandbox(std::string game_folder, std::string save_folder)
    : game_folder_(std::move(game_folder)), save_folder_(std::move(save_folder)) {}

void Sandbox::set_launcher(const std::string& folder, const std::string& working_folder) {
  if (!folder.empty()) {
    game_folder_ = folder;
    working_folder_.clear();
    for (const std::string& part : split_name(working_folder).value_or(NameParts())) {
      working_folder_ += part + '\\';
    }
  }
}

std::string Sandbox::working_directory() const { return std::string(game_root) + working_folder_; }

std::string Sandbox::rooted(std::string_view name, bool for_saves) const {
  const std::string plain = folded(name) + '\\';
  if (working_folder_.empty() || (!name.empty() && plain.front() == '\\')) {
    return std::string(name);
  }
  const bool is_saved = plain.starts_with(folded(save_root));
  std::string whole =
      plain.starts_with(folded(game_root))
          ? std::string(name)
          : working_folder_ + std::string(name.substr(is_saved ? save_root.size() - 1 : 0));
  const std::optional<NameParts> parts = split_name(whole);
  if (!for_saves || !parts) {
    return whole;
  }
  // The save folder lies over the working folder, so a launcher and its games share their saves.
  std::string joined;
  for (const std::string& part : *parts) {
    joined += part + '\\';
  }
  return joined.substr(folded(joined).starts_with(folded(working_folder_)) ? working_folder_.size()
                                                                           : 0);
}

std::string Sandbox::folder_from_root(std::string_view name) const {
  std::string way;
  for (const std::string& part : split_name(rooted(name, false)).value_or(NameParts())) {
    way += part + '/';
  }
  return way;
}

std::string Sandbox::own_file(std::string_view name) const {
  const fs::path path = locate(game_folder_, rooted(name, false));
  return type_of(path) == fs::file_type::regular ? text_of(path) : std::string();
}

void Sandbox::set_mod_files(std::string folder, const std::vector<std::string>& removed) {
  mod_folder_ = std::move(folder);
  hidden_.clear();
  for (const std::string& name : removed) {
    hidden_.push_back(text_of(locate(game_folder_, name)));
  }
}

std::string Sandbox::grant(const std::string& real_path, bool for_writing) {
  std::string name =
      fmt::format("C:\\chosen\\{}\\{}", grants_.size() + 1, text_of(path_of(real_path).filename()));
  grants_.push_back({folded(name), real_path, for_writing});
  return name;
}

const Sandbox::Grant* Sandbox::find_grant(std::string_view name) const {
  const auto found = std::find_if(grants_.begin(), grants_.end(),
                                  [&](const Grant& grant) { return grant.name == folded(name); });
  return found == grants_.end() ? nullptr : &*found;
}

std::string Sandbox::existing(std::string_view name) const {
  if (const Grant* chosen = find_grant(name)) {
    return chosen->real_path;
  }
  for (const std::string* root : {&save_folder_, &mod_folder_, &game_folder_}) {
    const fs::path path = locate(*root, rooted(name, root == &save_folder_));
    if (!path.empty() && type_of(path) != fs::file_type::not_found &&
        std::ranges::count(hidden_, text_of(path)) == 0) {
      return text_of(path);
    }
  }
  return {};
}

std::string Sandbox::writable(std::string_view name) const {
  if (const Grant* chosen = find_grant(name)) {
    return chosen->for_writing ? chosen->real_path : std::string();
  }
  const fs::path path = locate(save_folder_, rooted(name, true));
  return path.has_filename() ? text_of(path) : std::string();
}

std::optional<Blob> Sandbox::read(std::string_view name) const {
  const std::string path = existing(name);
  if (type_of(path_of(path)) != fs::file_type::regular) {
    return std::nullopt;
  }
  try {
    return read_file(path);
  } catch (const Error& error) {
    if (host_ != nullptr) {
      host_->warn_once(error.what());
    }
    return std::nullopt;
  }
}

bool Sandbox::can_write(std::string_view name) const {
  const std::string path = writable(name);
  return !path.empty() && type_of(path_of(path)) != fs::file_type::directory;
}

bool Sandbox::write(std::string_view name, Bytes content) {
  try {
    if (!can_write(name)) {
      fail("the game may not write \"{}\": that is no file in its save folder", name);
    }
    write_file(writable(name), content);
    return true;
  } catch (const Error& error) {
    if (host_ != nullptr) {
      host_->warn_once(error.what());
    }
    return false;
  }
}

bool Sandbox::has_file(std::string_view name) const {
  return type_of(path_of(existing(name))) == fs::file_type::regular;
}

bool Sandbox::remove_file(std::string_view name) {
  std::error_code ignored;
  return can_write(name) && fs::remove(path_of(writable(name)), ignored);
}

bool Sandbox::rename_file(std::string_view from, std::string_view to) {
  const fs::path source = path_of(writable(from));
  const fs::path target = path_of(writable(to));
  if (type_of(source) == fs::file_type::not_found || target.empty() ||
      type_of(target) != fs::file_type::not_found) {
    return false;
  }
  std::error_code error;
  fs::create_directories(target.parent_path(), error);
  fs::rename(source, target, error);
  return !error;
}

bool Sandbox::has_folder(std::string_view name) const {
  // The temporary folder is only made with its first file, but a game may count on it.
  return type_of(path_of(existing(name))) == fs::file_type::directory ||
         split_name(name) == split_name(temp_root);
}

bool Sandbox::make_folder(std::string_view name) {
  const std::string path = writable(name);
  std::error_code ignored;
  return !path.empty() && fs::create_directories(path_of(path), ignored);
}

bool Sandbox::remove_folder(std::string_view name) {
  const fs::path path = path_of(writable(name));
  std::error_code error;
  return find_grant(name) == nullptr && type_of(path) == fs::file_type::directory &&
         fs::remove_all(path, error) > 0 && !error;
}

std::vector<Sandbox::Entry> Sandbox::list(std::string_view pattern) const {
  const std::size_t last_part = pattern.find_last_of("/\\") + 1;
  const std::string wanted = folded(pattern.substr(last_part));
  std::map<std::string, Entry> found;
  for (const std::string* root : {&save_folder_, &mod_folder_, &game_folder_}) {
    const std::string folder = rooted(pattern.substr(0, last_part), root == &save_folder_);
    for (const fs::path& child : children_of(locate(*root, folder))) {
      const std::string name = text_of(child.filename());
      const fs::file_type type = type_of(child);
      if ((type == fs::file_type::regular || type == fs::file_type::directory) &&
          matches_either_name(wanted, folded(name)) &&
          std::ranges::count(hidden_, text_of(child)) == 0) {
        found.try_emplace(folded(name), Entry{name, type == fs::file_type::directory});
      }
    }
  }
  std::vector<Entry> entries;
  entries.reserve(found.size());
  for (auto& [key, entry] : found) {
    entries.push_back(std::move(entry));
  }
  return entries;
}

}  // namespace windlass::engine
