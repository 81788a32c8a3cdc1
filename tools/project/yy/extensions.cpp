#include <algorithm>
#include <unordered_set>
#include <utility>

#include "formats/base/text.h"
#include "tools/project/yy/reader.h"

namespace windlass::tools::project {
namespace {

using formats::Extension;
using formats::ExtensionFile;

class ExtensionReader {
 public:
  explicit ExtensionReader(YyReader& reader) : reader_(reader) {}

  /// An extension may declare one function in a file for each platform. The files for Windows come
  /// first, and the others only declare what is left, so that code which names it compiles.
  void read(const Resource& resource) {
    const Node yy = resource.root();
    Extension extension{resource.name};
    extension.version = yy.any({"extensionVersion", "version"}).text();
    extension.class_name = yy["classname"].text();
    read_extension_options(yy["options"], extension);
    for (const bool used : {true, false}) {
      for (const Node file : yy["files"]) {
        if (is_used(yy, file) == used) {
          extension.files.push_back(read_file_entry(resource, file, used));
        }
      }
    }
    reader_.game.extensions.push_back(std::move(extension));
  }

 private:
  static bool is_used(Node extension, Node file) {
    return is_for_windows(extension["copyToTargets"]) && is_for_windows(file["copyToTargets"]) &&
           !ascii_lower(file["filename"].text()).ends_with(".js");
  }

  void read_extension_options(Node options, Extension& extension) const {
    constexpr int label = 5, string_kind = 2;
    const auto chosen = reader_.load("options/extensions/" + extension.name + ".json");
    for (const Node option : options) {
      const Node values = chosen ? chosen->root()["configurables"][option["guid"].text()] : Node();
      Node value;
      for (const std::string& configuration : reader_.project.configurations) {
        value = value ? value : values[configuration]["value"];
      }
      if (const int type = option["optType"].integer(); type != label) {
        extension.options.push_back(
            {option["name"].text(), value.text(option["defaultValue"].text())});
        extension.option_kinds.push_back(std::clamp(type, 0, string_kind));
      }
    }
  }

  void read_functions(Node yy, ExtensionFile& file) {
    constexpr int most_arguments = 16;
    for (const Node row : yy["functions"]) {
      formats::ExtensionFunction function{row["name"].text(), row["externalName"].text(),
                                          row["returnType"].integer() == 1};
      if (function.name.empty() || !functions_.insert(function.name).second) {
        continue;
      }
      function.external_name =
          function.external_name.empty() ? function.name : function.external_name;
      function.id = functions_.size();
      function.convention = row["kind"].integer();
      for (const Node type : row["args"]) {
        function.argument_types.push_back(type.integer());
      }
      function.argument_count = std::max<int>(std::min(row["argCount"].integer(), most_arguments),
                                              function.argument_types.size());
      function.argument_types.resize(function.argument_count, 2);
      file.functions.push_back(std::move(function));
    }
  }

  /// A 64-bit runner loads the proxy of a library, if it has one.
  void include_library(const Resource& resource, Node yy, ExtensionFile& file) {
    constexpr int windows = 6;
    for (const Node proxy : yy["ProxyFiles"]) {
      const std::string name = proxy.any({"proxyName", "name"}).text();
      if (proxy["TargetMask"].integer() == windows && ascii_lower(name).ends_with("_x64.dll") &&
          reader_.game.version.at_least(2022)) {
        file.name = name;
      }
    }
    if (ascii_lower(file.name).ends_with(".dll") ||
        !reader_.project.find_file(resource.beside(file.name)).empty()) {
      reader_.project.included_files.push_back({resource.beside(file.name), file.name});
    }
  }

  ExtensionFile read_file_entry(const Resource& resource, Node yy, bool used) {
    Project& project = reader_.project;
    ExtensionFile file{yy["filename"].text()};
    file.kind = ExtensionFile::Kind::Generic;
    read_functions(yy, file);
    for (const Node constant : yy["constants"]) {
      std::string name = constant.any({"constantName", "name"}).text();
      if (!name.empty() && macros_.insert(name).second) {
        project.macros.push_back({std::move(name), constant["value"].text()});
      }
    }
    if (!used) {
      return file;
    }
    file.init_function = yy["init"].text();
    file.cleanup_function = yy["final"].text();
    const std::string lower = ascii_lower(file.name);
    if (lower.ends_with(".gml")) {
      file.kind = ExtensionFile::Kind::Gml;
      const std::string source = resource.beside(file.name);
      project.extension_code.push_back({"", source, project.read_text(source)});
    } else {
      file.kind = lower.ends_with(".dll") ? ExtensionFile::Kind::Native : file.kind;
      include_library(resource, yy, file);
    }
    return file;
  }

  YyReader& reader_;
  std::unordered_set<std::string> functions_, macros_;
};

}  // namespace

void read_extensions(YyReader& reader) {
  ExtensionReader extensions(reader);
  for (const Resource& resource : reader.extensions) {
    extensions.read(resource);
  }
}

}  // namespace windlass::tools::project
