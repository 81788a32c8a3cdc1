#include "engine/files/file_system_extension.h"

#include "engine/files/sandbox.h"
#include "vm/core/builtins.h"

namespace windlass::engine {
namespace {

constexpr std::string_view extension_prefix = "FS_";

constexpr std::string_view twins[] = {
    "FS_directory_create",
    "FS_directory_exists",
    "FS_file_attributes",
    "FS_file_bin_close",
    "FS_file_bin_open",
    "FS_file_bin_position",
    "FS_file_bin_read_byte",
    "FS_file_bin_seek",
    "FS_file_bin_size",
    "FS_file_bin_write_byte",
    "FS_file_delete",
    "FS_file_exists",
    "FS_file_find_close",
    "FS_file_find_first",
    "FS_file_find_next",
    "FS_file_rename",
    "FS_file_text_close",
    "FS_file_text_eof",
    "FS_file_text_eoln",
    "FS_file_text_open_append",
    "FS_file_text_open_read",
    "FS_file_text_open_write",
    "FS_file_text_read_real",
    "FS_file_text_read_string",
    "FS_file_text_readln",
    "FS_file_text_write_real",
    "FS_file_text_write_string",
    "FS_file_text_writeln",
    "FS_ini_close",
    "FS_ini_key_delete",
    "FS_ini_key_exists",
    "FS_ini_open",
    "FS_ini_read_real",
    "FS_ini_read_string",
    "FS_ini_section_delete",
    "FS_ini_section_exists",
    "FS_ini_write_real",
    "FS_ini_write_string",
};

bool export_file(Sandbox& sandbox, std::string_view from, std::string_view to,
                 vm::Arguments /*quality*/) {
  const std::optional<Blob> content = sandbox.read(from);
  return content && sandbox.write(to, content->bytes());
}

/// A name in the folder that no file has. A folder outside the sandbox becomes the temporary one.
std::string unused_file_name(Sandbox& sandbox, std::string_view folder, std::string_view ending) {
  std::string start(folder);
  start += start.empty() || start.ends_with('/') || start.ends_with('\\') ? "" : "\\";
  if (!sandbox.can_write(start + "file")) {
    start = Sandbox::temp_root;
  }
  for (int number = 1;; ++number) {
    std::string name = fmt::format("{}file{}{}", start, number, ending);
    if (!sandbox.has_file(name) && !sandbox.has_folder(name)) {
      return name;
    }
  }
}

}  // namespace

void declare_file_system_extension(vm::BuiltinTable& table) {
  table.begin_topic("file_system_extension");
  for (const std::string_view name : twins) {
    table.add_alias(name, name.substr(extension_prefix.size()));
  }
  // The extension carries files in and out of GameMaker's sandbox. Here both sides are the same.
  table.add("FS_copy_fast", [](const std::string& name) { return name; });
  table.add_alias("FS_import_image", "FS_copy_fast");
  table.add("FS_export_raw", export_file);
  table.add_alias("FS_export_image", "FS_export_raw");
  table.add_alias("FS_export_image_adv", "FS_export_raw");
  table.add_alias("FS_file_copy", "FS_export_raw");
  table.add("FS_unique_fname", unused_file_name);
}

}  // namespace windlass::engine
