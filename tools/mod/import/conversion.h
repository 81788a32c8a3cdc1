#pragma once

#include <initializer_list>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "tools/mod/import/import.h"

namespace windlass::tools::foreign {

using Json = nlohmann::json;

/// Copies keys under other names. `keys` lists `ours=theirs`, separated by spaces; a name alone is
/// the same in both. After `ours` may stand a sign: `#` for a colour as a number, `%` for one with
/// no alpha, `/` for a unit of speed, and `!` for a flag that is turned round. Absent keys stay
/// absent.
Json with_our_keys(const Json& theirs, std::string_view keys);
/// The same for each item of the list `key`.
Json list_with_our_keys(const Json& theirs, const char* key, std::string_view keys);

/// One of `ours`, chosen by a number or by one of `theirs`.
Json our_choice(const Json& value, std::initializer_list<std::string_view> ours,
                std::initializer_list<std::string_view> theirs = {});

/// A null or absent list is empty.
Json list_of(const Json& object, const char* key);
std::string text_of(const Json& object, const char* key);

/// Collects the result of an import.
class Converter {
 public:
  Converter(const std::string& root, const std::vector<std::string>& files,
            const std::string& scratch)
      : root_(root), files_(files), scratch_(scratch) {}

  ImportedMod result;

  const std::vector<std::string>& files() const { return files_; }
  bool has(const std::string& file) const;
  std::string path_of(const std::string& file) const;
  Json read_json(const std::string& file) const;

  /// Uses one of their files as it is.
  void link(const std::string& file, const std::string& relative);
  void write(const std::string& origin, const std::string& relative, const Json& content);
  void warn(const std::string& file, std::string_view what);
  /// The shader that UndertaleModTool exports as a folder of text files. `folder` ends in a slash.
  void link_shader(const std::string& folder, const std::string& name, std::string_view language);

 private:
  const std::string& root_;
  const std::vector<std::string>& files_;
  const std::string& scratch_;
};

/// A path of a mod of ours, with the name made safe.
std::string place_for(std::string_view section, std::string_view name, std::string_view suffix);
/// A file's name without its folder and its ending.
std::string stem_of(std::string_view file);

/// A room as the projects of UndertaleModTool have it, and as its scripts and GMLoader export it.
Json convert_project_room(const Json& room);
Json convert_exported_room(const Json& room);

/// "Step_1" for an event of an object in a project.
std::string event_key(const std::string& category, const std::string& subtype);

}  // namespace windlass::tools::foreign
