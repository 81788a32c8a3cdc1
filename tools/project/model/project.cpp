#include "tools/project/model/project.h"

#include <algorithm>
#include <memory>

#include "formats/base/error.h"
#include "formats/base/file_facts.h"
#include "formats/base/files.h"
#include "formats/base/text.h"

namespace windlass::tools::project {
namespace {

/// Empty if the folder has nothing of that name, in any case.
std::string entry_in_any_case(const std::string& folder, const std::string& name) {
  std::string exact = join_path(folder, name);
  if (is_file(exact) || is_folder(exact)) {
    return exact;
  }
  const std::string found = name_in_any_case(folder, name);
  return found.empty() ? "" : join_path(folder, found);
}

}  // namespace

CodeId Project::add_code(std::string entry, std::string source_file, std::string text) {
  const std::string stem = entry;
  for (int number = 2; !entry_names_.insert(entry).second; ++number) {
    entry = fmt::format("{}_{}", stem, number);
  }
  formats::CodeEntry& row = game.code.emplace_back();
  row.name = entry;
  row.local_names = {"arguments"};
  row.local_count = 1;
  row.replacement = std::make_shared<const std::vector<formats::Instruction>>();
  code.push_back({std::move(entry), std::move(source_file), std::move(text)});
  return CodeId::at(game.code.size() - 1);
}

std::string Project::find_file(std::string_view relative) const {
  std::string wanted(relative);
  std::replace(wanted.begin(), wanted.end(), '\\', '/');
  std::string path = join_path(folder, wanted);
  if (!is_file(path)) {
    // Projects are made on systems that ignore case, and Git keeps the first spelling that it saw.
    path = folder;
    for (std::size_t start = 0; start < wanted.size() && !path.empty();) {
      const std::size_t end = std::min(wanted.find('/', start), wanted.size());
      path = end > start ? entry_in_any_case(path, wanted.substr(start, end - start)) : path;
      start = end + 1;
    }
  }
  return !path.empty() && is_file(path) && is_inside(path, folder) ? path : "";
}

std::string Project::read_text(const std::string& relative) {
  const std::string path = find_file(relative);
  if (path.empty()) {
    warnings.push_back(fmt::format("{}: is absent, and counts as empty", relative));
    return "";
  }
  return read_text_file(path);
}

}  // namespace windlass::tools::project
